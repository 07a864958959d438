routing_tests = files(
  '../support/brute_force.cpp', '../support/brute_force_by_vans.cpp', '../support/random_instance.cpp',
  'brute_force_test.cpp', 'diagnosis_test.cpp', 'heuristic_test.cpp', 'plan_test.cpp', 'trucks_test.cpp')
subdir('bpc')

test('routing', executable('routing_tests', routing_tests, dependencies: [routing_dep, io_dep, test_dep]),
  timeout: 120)
