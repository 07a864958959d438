lp_tests += files('presolve_test.cpp', 'random_program.cpp')
