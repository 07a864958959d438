bnb_sources += files('certify.cpp', 'document.cpp', 'facts.cpp', 'numbers.cpp', 'proof_tree.cpp', 'relaxation.cpp',
  'safe_bounds.cpp', 'search.cpp')
