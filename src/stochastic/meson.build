stochastic_sources = files('first_stage.cpp')
stochastic_sources += files('demand/insertion.cpp', 'demand/loading.cpp', 'demand/master.cpp',
  'demand/network.cpp', 'demand/simple_bound.cpp', 'demand/solver.cpp', 'demand/tours.cpp', 'demand/tree.cpp')
stochastic_sources += files('scenarios/copula.cpp', 'scenarios/correlation.cpp', 'scenarios/normal.cpp',
  'scenarios/scenarios.cpp', 'scenarios/two_stage_variant.cpp')

stochastic_lib = static_library('stochastic', stochastic_sources, dependencies: locationrouting_dep)
stochastic_dep = declare_dependency(link_with: stochastic_lib, dependencies: locationrouting_dep)
