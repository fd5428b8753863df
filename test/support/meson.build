support_dep = declare_dependency(
  link_with: static_library(
    'support',
    ['case.c', 'check.c', 'exhaustive.c', 'generate.c'],
    dependencies: test_dep,
    build_by_default: false,
  ),
  dependencies: test_dep,
)
