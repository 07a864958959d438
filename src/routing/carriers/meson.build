routing_sources += files(
  'forward_labeling.cpp', 'linkage.cpp', 'origins.cpp', 'packing_separator.cpp', 'roster.cpp')
