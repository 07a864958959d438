stochastic_sources = files('appraisal.cpp', 'design_search.cpp', 'first_stage.cpp', 'fixings.cpp', 'methods.cpp',
  'multipliers.cpp', 'panel.cpp', 'scenario_set.cpp', 'hedging/clustering.cpp',
  'hedging/hedging.cpp', 'hedging/population.cpp', 'hedging/reference.cpp')
stochastic_sources += files('demand/insertion.cpp', 'demand/loading.cpp', 'demand/master.cpp',
  'demand/network.cpp', 'demand/simple_bound.cpp', 'demand/solver.cpp', 'demand/tours.cpp', 'demand/tree.cpp')
stochastic_sources += files('scenarios/copula.cpp', 'scenarios/correlation.cpp', 'scenarios/normal.cpp',
  'scenarios/scenarios.cpp', 'scenarios/two_stage_variant.cpp')
stochastic_sources += files('travel/allocation_rows.cpp', 'travel/decomposed_solver.cpp',
  'travel/linkage.cpp', 'travel/responses.cpp', 'travel/scenario_city.cpp', 'travel/solver.cpp')

stochastic_lib = static_library('stochastic', stochastic_sources, dependencies: locationrouting_dep)
stochastic_dep = declare_dependency(link_with: stochastic_lib, dependencies: locationrouting_dep)
