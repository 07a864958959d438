test('model', executable('model_test',
  'checker_test.cpp', 'derivation_test.cpp', 'instance_test.cpp',
  dependencies: [test_dep, support_dep, io_dep], override_options: ['optimization=0']))
