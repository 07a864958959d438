routing_sources = files(
  'diagnosis.cpp', 'formulation.cpp', 'network.cpp', 'plan.cpp', 'reach.cpp', 'schedule.cpp',
  'simple_bound.cpp', 'stages.cpp', 'timetable.cpp', 'variant.cpp',
  'bpc/ban.cpp', 'bpc/brancher.cpp', 'bpc/conflict_split.cpp', 'bpc/cut_rounds.cpp', 'bpc/incumbent.cpp',
  'bpc/lanes.cpp', 'bpc/method.cpp', 'bpc/polisher.cpp', 'bpc/pricer.cpp', 'bpc/quantities.cpp',
  'bpc/reduction.cpp', 'bpc/relaxation.cpp', 'bpc/search.cpp', 'bpc/workspace.cpp',
  'certificate/frame.cpp', 'certificate/witness.cpp',
  'cuts/capacity_cuts.cpp', 'cuts/no_good_cut.cpp', 'cuts/rank1_cuts.cpp', 'cuts/two_path_cuts.cpp',
  'heuristic/annealing.cpp', 'heuristic/atlas.cpp', 'heuristic/chain_route.cpp', 'heuristic/draft.cpp',
  'heuristic/exchange.cpp', 'heuristic/fleet_moves.cpp', 'heuristic/heuristic.cpp', 'heuristic/method.cpp',
  'heuristic/offers.cpp', 'heuristic/recreate.cpp', 'heuristic/seating.cpp',
  'heuristic/ties.cpp',
  'labeling/completion_bounds.cpp', 'labeling/enumeration.cpp', 'labeling/front.cpp', 'labeling/graph.cpp',
  'labeling/junction.cpp', 'labeling/label_filter.cpp', 'labeling/label_memory.cpp', 'labeling/labeling.cpp',
  'labeling/narrowing.cpp', 'labeling/neighbourhoods.cpp', 'labeling/priced_graph.cpp', 'labeling/prices.cpp',
  'labeling/pricing.cpp', 'labeling/route_list.cpp', 'labeling/route_pool.cpp', 'labeling/route_pricer.cpp',
  'labeling/two_way_search.cpp',
  'master/lagrangian.cpp', 'master/linkage.cpp', 'master/master.cpp', 'master/row.cpp',
  'master/visit_row.cpp',
  'supply/deadlines.cpp', 'supply/handover.cpp', 'supply/load_weights.cpp', 'supply/packing_cuts.cpp',
  'supply/shortages.cpp', 'supply/supply_cuts.cpp', 'supply/truck_counts.cpp', 'supply/truck_linkage.cpp',
  'trucks/catalog_search.cpp', 'trucks/fleet_size.cpp',
  'trucks/packing.cpp', 'trucks/route_lister.cpp', 'trucks/truck_catalog.cpp',
)

subdir('arc_model')
subdir('carriers')
subdir('tour_tree')
subdir('transfer')
subdir('two_path')

routing_lib = static_library('routing', routing_sources, dependencies: [bnb_dep, lp_dep, model_dep])
routing_dep = declare_dependency(link_with: routing_lib, dependencies: [bnb_dep, lp_dep, model_dep])
