routing_tests += files()
