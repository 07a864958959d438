routing_sources = files(
  'diagnosis.cpp', 'network.cpp', 'plan.cpp', 'simple_bound.cpp', 'timetable.cpp',
  'heuristic/annealing.cpp', 'heuristic/atlas.cpp', 'heuristic/chain_route.cpp', 'heuristic/draft.cpp',
  'heuristic/exchange.cpp', 'heuristic/fleet_moves.cpp', 'heuristic/heuristic.cpp', 'heuristic/method.cpp',
  'heuristic/offers.cpp', 'heuristic/recreate.cpp', 'heuristic/ruin.cpp', 'heuristic/seating.cpp',
  'heuristic/ties.cpp',
  'trucks/packing.cpp', 'trucks/truck_catalog.cpp')
subdir('bpc')

routing_lib = static_library('routing', routing_sources, dependencies: [bnb_dep, lp_dep, model_dep])
routing_dep = declare_dependency(link_with: routing_lib, dependencies: [bnb_dep, lp_dep, model_dep])
