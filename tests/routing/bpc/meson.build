routing_tests += files('cuts_test.cpp', 'fixtures.cpp', 'labeling_test.cpp', 'method_test.cpp')
