lib_sources += files(
  'kernels.c',
  'list.c',
  'timing.c',
)
