test('bnb', executable('bnb_tests', 'tree_search_test.cpp', dependencies: [bnb_dep, test_dep]))
