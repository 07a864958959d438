catch_dep = dependency('catch2', include_type: 'system')
catch_main = static_library('catch_main', 'support/catch_main.cpp', dependencies: catch_dep,
  override_options: ['optimization=0'])
test_dep = declare_dependency(link_with: catch_main, dependencies: catch_dep,
  include_directories: include_directories('.'),
  compile_args: '-DECHELON_TESTDATA="@0@"'.format(meson.project_source_root() / 'testdata'))

subdir('base')
subdir('lp')
subdir('bnb')
subdir('model')
subdir('routing')
subdir('io')
subdir('echelon')
