stochastic_sources = files('first_stage.cpp')
stochastic_sources += files('scenarios/copula.cpp', 'scenarios/correlation.cpp', 'scenarios/normal.cpp',
  'scenarios/scenarios.cpp', 'scenarios/two_stage_variant.cpp')

stochastic_lib = static_library('stochastic', stochastic_sources, dependencies: locationrouting_dep)
stochastic_dep = declare_dependency(link_with: stochastic_lib, dependencies: locationrouting_dep)
