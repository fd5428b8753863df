lib_sources += files(
  'graph.c',
  'graph_check.c',
  'graph_edit.c',
  'graph_query.c',
  'graph_sort.c',
  'partition.c',
  'problem.c',
  'request.c',
  'result.c',
  'solution.c',
  'ticks.c',
)
