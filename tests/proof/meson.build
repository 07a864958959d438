proof_tests = files('routing_fixtures.cpp', 'routing_forgery_test.cpp', 'routing_honest_test.cpp',
  'routing_parts_test.cpp', 'vipr_forgery_test.cpp', 'vipr_honest_test.cpp')
test('proof', executable('proof_tests', proof_tests, random_mip, dependencies: [echelon_dep, support_dep, test_dep]),
  timeout: 120)
