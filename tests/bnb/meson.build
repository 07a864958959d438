random_mip = files('random_mip.cpp')
test('bnb', executable('bnb_tests', 'mip_cuts_test.cpp', 'mip_test.cpp', 'tree_search_test.cpp', random_mip,
  dependencies: [bnb_dep, test_dep]))
