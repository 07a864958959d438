lp_tests = files('factored_basis_test.cpp', 'model.cpp', 'scan_test.cpp', 'simplex_test.cpp')
subdir('presolve')
subdir('exact')

test('lp', executable('lp_test', lp_tests, dependencies: [lp_dep, test_dep]))
