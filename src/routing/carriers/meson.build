routing_sources += files(
  'forward_labeling.cpp', 'linkage.cpp', 'method.cpp', 'origins.cpp', 'packing_separator.cpp', 'roster.cpp')
