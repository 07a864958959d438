routing_tests += files('labeling_test.cpp', 'method_test.cpp')
