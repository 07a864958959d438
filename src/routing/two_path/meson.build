routing_sources += files(
  'agenda.cpp', 'assignment_bound.cpp', 'configurations.cpp', 'method.cpp', 'service_costs.cpp', 'tree.cpp')
