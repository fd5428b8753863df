lib_sources += files(
  'kernels.c',
  'kernels_avx2.c',
  'kernels_avx512.c',
  'list.c',
  'plan.c',
  'plan_move.c',
  'plan_predict.c',
  'plan_refresh.c',
  'timing.c',
  'wiring.c',
)
