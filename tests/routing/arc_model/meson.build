routing_tests += files('method_test.cpp')
