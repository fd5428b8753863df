lib_sources += files(
  'explain.c',
  'knapsack.c',
  'prover.c',
  'quick.c',
  'region.c',
)
