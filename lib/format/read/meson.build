lib_sources += files(
  '../../api/read.c',
)
