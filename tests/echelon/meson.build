test('echelon', executable('api_test', 'api_test.cpp', 'engine_test.cpp', dependencies: [test_dep, echelon_dep],
  override_options: ['optimization=0']))
