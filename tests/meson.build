catch_dep = dependency('catch2', include_type: 'system', default_options: ['tests=false'])
catch_main = static_library('catch_main', 'support/catch_main.cpp', dependencies: catch_dep,
  override_options: ['optimization=0'])

test_arguments = ['-DECHELON_TESTDATA="@0@"'.format(meson.project_source_root() / 'testdata')]
if get_option('optimization') in ['2', '3']
  # Optimizing Catch2's macros takes longer than running them.
  test_arguments += '-O1'
endif
test_dep = declare_dependency(link_with: catch_main, dependencies: catch_dep,
  include_directories: include_directories('.'),
  compile_args: test_arguments)

support_lib = static_library('support',
  files('support/brute_force.cpp', 'support/brute_force_by_satellites.cpp', 'support/brute_force_by_vans.cpp',
    'support/brute_force_with_timetables.cpp', 'support/random_instance.cpp'),
  dependencies: model_dep)
support_dep = declare_dependency(link_with: support_lib, dependencies: model_dep,
  include_directories: include_directories('.'))

subdir('base')
subdir('lp')
subdir('bnb')
subdir('model')
subdir('routing')
subdir('locationrouting')
subdir('stochastic')
subdir('io')
subdir('proof')
subdir('fuzz')
subdir('echelon')
subdir('cli')
subdir('layers')
