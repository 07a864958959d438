routing_tests = files(
  'brute_force_test.cpp', 'diagnosis_test.cpp', 'heuristic_test.cpp', 'named_trucks_test.cpp', 'plan_test.cpp',
  'trucks_test.cpp')
subdir('bpc')
subdir('arc_model')
subdir('tour_tree')

test('routing', executable('routing_tests', routing_tests, dependencies: [routing_dep, io_dep, support_dep, test_dep]),
  timeout: 120)
