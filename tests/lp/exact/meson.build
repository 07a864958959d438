lp_tests += files('exact_test.cpp', 'random_test.cpp')
