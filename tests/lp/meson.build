test('lp', executable('lp_test', files('factored_basis_test.cpp', 'model.cpp', 'simplex_test.cpp'),
  dependencies: [lp_dep, test_dep]))
