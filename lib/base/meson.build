lib_sources += files(
  'clock.c',
  'error.c',
  'memory.c',
  'names.c',
  'number.c',
  'sort.c',
  'text.c',
  'utf8.c',
  'workers.c',
)
