routing_sources += files(
  '../formulation.cpp',
  '../cuts/capacity_cuts.cpp', '../cuts/no_good_cut.cpp', '../cuts/rank1_cuts.cpp', '../cuts/shortages.cpp',
  '../cuts/deadlines.cpp', '../cuts/load_weights.cpp', '../cuts/packing_cuts.cpp', '../cuts/supply_cuts.cpp',
  '../labeling/enumeration.cpp', '../labeling/graph.cpp', '../labeling/label_filter.cpp',
  '../labeling/label_memory.cpp', '../labeling/labeling.cpp', '../labeling/neighbourhoods.cpp',
  '../labeling/priced_graph.cpp', '../labeling/prices.cpp', '../labeling/pricing.cpp',
  '../labeling/route_list.cpp', '../labeling/route_pool.cpp', '../labeling/route_pricer.cpp',
  '../master/lagrangian.cpp', '../master/master.cpp', '../master/row.cpp',
  'ban.cpp', 'brancher.cpp', 'conflict_split.cpp', 'cut_rounds.cpp', 'integer_point.cpp', 'method.cpp', 'pricer.cpp',
  'quantities.cpp', 'reduction.cpp', 'relaxation.cpp')
