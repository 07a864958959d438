routing_sources += files(
  'brancher.cpp', 'completion_bound.cpp', 'labeling.cpp', 'master.cpp', 'method.cpp', 'pair_rules.cpp', 'pricer.cpp',
  'pricing_problem.cpp', 'subproblem.cpp', 'tour_tree.cpp', 'van_list.cpp')
