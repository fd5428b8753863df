lib_sources += files(
  'canceller.c',
  'config.c',
  'config_options.c',
  'option_table.c',
  'version.c',
)
