test('bnb', executable('bnb_tests', 'mip_cuts_test.cpp', 'mip_test.cpp', 'random_mip.cpp', 'tree_search_test.cpp',
  dependencies: [bnb_dep, test_dep]))
