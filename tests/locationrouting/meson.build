locationrouting_tests = files('bpc_test.cpp')
locationrouting_tests += files('synchronized_heuristics_test.cpp')
locationrouting_tests += files('farham_methods_test.cpp', 'farham_parts_test.cpp')

locationrouting_tests += files('diagnosis_test.cpp', 'heuristic_test.cpp', 'synchronized_diagnosis_test.cpp')

locationrouting_tests += files('time_space_test.cpp')

test('locationrouting',
  executable('locationrouting_tests', locationrouting_tests,
    dependencies: [locationrouting_dep, io_dep, support_dep, test_dep]),
  timeout: 120)
