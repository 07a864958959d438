locationrouting_sources = files('first_echelon.cpp', 'variant.cpp')

locationrouting_sources += files('synchronized/diagnosis.cpp', 'synchronized/simple_bound.cpp',
  'synchronized/variant.cpp', 'synchronized/bpc/loading.cpp', 'synchronized/bpc/measures.cpp',
  'synchronized/bpc/trip_linkage.cpp',
  'synchronized/bpc/trip_rows.cpp', 'synchronized/bpc/trips.cpp')

locationrouting_sources += files('bpc/assets.cpp', 'bpc/facility_linkage.cpp', 'bpc/facility_rows.cpp')

locationrouting_sources += files('bin_packing.cpp', 'path_model/method.cpp', 'path_model/path_model.cpp',
  'bottom_up/clustering.cpp', 'bottom_up/distances.cpp', 'bottom_up/insertion.cpp', 'bottom_up/local_search.cpp',
  'bottom_up/method.cpp', 'pulse/brancher.cpp', 'pulse/linkage.cpp', 'pulse/method.cpp', 'pulse/pricer.cpp',
  'pulse/pulse.cpp', 'pulse/subproblem.cpp', 'pulse/windows.cpp', 'top_down/method.cpp')

locationrouting_sources += files('diagnosis.cpp', 'simple_bound.cpp', 'heuristic/design_moves.cpp',
  'heuristic/facility_tariff.cpp', 'heuristic/heuristic.cpp', 'heuristic/lone_vans.cpp', 'heuristic/survey.cpp')

locationrouting_sources += files('synchronized/heuristic/annealing.cpp', 'synchronized/heuristic/draft.cpp',
  'synchronized/heuristic/fleet_moves.cpp', 'synchronized/heuristic/heuristic.cpp',
  'synchronized/heuristic/offers.cpp', 'synchronized/heuristic/recreate.cpp',
  'synchronized/heuristic/seating.cpp', 'synchronized/heuristic/timekeeper.cpp')

locationrouting_sources += files('synchronized/decomposition/decomposition.cpp',
  'synchronized/decomposition/evaluation.cpp', 'synchronized/decomposition/prices.cpp',
  'synchronized/decomposition/truck_model.cpp', 'synchronized/decomposition/van_model.cpp',
  'synchronized/decomposition/van_routes.cpp')

locationrouting_sources += files('time_space/continuous_times.cpp', 'time_space/discrete_times.cpp',
  'time_space/faults.cpp', 'time_space/method.cpp', 'time_space/model.cpp', 'time_space/model_search.cpp',
  'time_space/scope.cpp', 'time_space/time_points.cpp', 'time_space/trucks.cpp',
  'time_space/vans.cpp')

locationrouting_lib = static_library('locationrouting', locationrouting_sources, dependencies: routing_dep)
locationrouting_dep = declare_dependency(link_with: locationrouting_lib, dependencies: routing_dep)
