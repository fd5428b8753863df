lib_sources += files(
  'crossover.c',
  'evaluate.c',
  'evolution.c',
  'negative.c',
  'neighbourhood.c',
  'outlook.c',
  'presets.c',
  'random_start.c',
  'relink.c',
  'room.c',
  'tabu.c',
)
