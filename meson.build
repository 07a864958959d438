project('echelon', 'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=2', 'b_ndebug=if-release'])

cpp = meson.get_compiler('cpp')

# Fused multiply-add would make results depend on the processor.
add_project_arguments('-ffp-contract=off', '-Wshadow', language: 'cpp')

# Without this, position-independent code may not inline a call to a function of the same file.
add_project_arguments(cpp.get_supported_arguments('-fno-semantic-interposition'), language: 'cpp')

fmt_dep = dependency('fmt', include_type: 'system')
tbb_dep = dependency('tbb', include_type: 'system')
threads_dep = dependency('threads')

source_root = include_directories('src')

# Each layer includes only layers before it.
subdir('src/base')
subdir('src/lp')
subdir('src/bnb')
subdir('src/model')
subdir('src/proof')
subdir('src/routing')
subdir('src/locationrouting')
subdir('src/stochastic')
subdir('src/io')
subdir('src/echelon')
subdir('tools')
install_subdir('examples', install_dir: get_option('datadir') / 'echelon', exclude_files: 'meson.build')
if get_option('tests')
  subdir('examples')
  subdir('tests')
endif
