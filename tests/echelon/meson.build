test('echelon', executable('api_test', 'api_test.cpp', dependencies: [test_dep, echelon_dep]))
