private_include = include_directories('.')
lib_sources = []
lib_args = []
lib_dependencies = [dependency('threads'), cc.find_library('m', required: false)]

# A layer uses only those before it.
foreach layer : ['base', 'model', 'schedule', 'bound', 'search', 'format', 'api']
  subdir(layer)
endforeach

libtsma = library(
  'tsma',
  lib_sources,
  c_args: lib_args,
  include_directories: [public_include, private_include],
  dependencies: lib_dependencies,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)
tsma_dep = declare_dependency(link_with: libtsma, include_directories: public_include)

# Tests reach the library's insides, which the shared library hides.
tsma_internal_dep = declare_dependency(
  link_with: static_library(
    'tsma-internal',
    objects: libtsma.extract_all_objects(recursive: true),
    build_by_default: false,
  ),
  compile_args: lib_args,
  include_directories: [public_include, private_include],
  dependencies: lib_dependencies,
)
