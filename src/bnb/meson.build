bnb_sources = files('history.cpp', 'node.cpp', 'node_solver.cpp', 'open_nodes.cpp', 'strong_branching.cpp',
  'tree_search.cpp')
subdir('mip')
subdir('vipr')

bnb_lib = static_library('bnb', bnb_sources, dependencies: [base_dep, lp_dep])
bnb_dep = declare_dependency(link_with: bnb_lib, dependencies: [base_dep, lp_dep])
