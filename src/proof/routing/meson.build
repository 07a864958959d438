proof_sources += files('catalog.cpp', 'conflicts.cpp', 'facts.cpp', 'graph.cpp', 'outline.cpp', 'prices.cpp',
  'route_search.cpp', 'rows.cpp', 'tree.cpp', 'verifier.cpp')
