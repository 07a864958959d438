stochastic_test_sources = files('decomposed_solver_test.cpp', 'demand_solver_test.cpp',
  'methods_test.cpp', 'scenarios_test.cpp',
  'travel_solver_test.cpp')

test('stochastic', executable('stochastic_tests', stochastic_test_sources,
  dependencies: [stochastic_dep, io_dep, support_dep, test_dep]), timeout: 120)
