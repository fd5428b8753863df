lib_sources += files(
  'list.c',
  'timing.c',
)
