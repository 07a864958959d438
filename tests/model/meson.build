test('model', executable('model_test', '../support/brute_force_by_vans.cpp',
  'checker_test.cpp', 'derivation_test.cpp', 'instance_test.cpp',
  dependencies: [test_dep, io_dep], override_options: ['optimization=0']))
