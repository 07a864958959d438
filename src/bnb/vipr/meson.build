bnb_sources += files('certify.cpp', 'document.cpp', 'facts.cpp', 'numbers.cpp', 'proof_tree.cpp', 'relaxation.cpp',
  'root_cuts.cpp', 'safe_bounds.cpp', 'search.cpp', 'split_cuts.cpp')
