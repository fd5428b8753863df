project(
  'libtsma',
  'c',
  version: '1.0.0',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release', 'b_ndebug=if-release', 'default_library=both'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  # Fused multiply-adds would round differently from one processor to the next.
  cc.get_supported_arguments('-ffp-contract=off', '-Wshadow', '-Wvla', '-Wstrict-prototypes', '-Wmissing-prototypes'),
  language: 'c',
)

public_include = include_directories('include')
install_headers('include/tsma.h')

subdir('lib')
subdir('examples')
subdir('test')
