locationrouting_sources = files('first_echelon.cpp', 'variant.cpp')

locationrouting_sources += files('bpc/assets.cpp', 'bpc/facility_linkage.cpp', 'bpc/facility_rows.cpp')

locationrouting_lib = static_library('locationrouting', locationrouting_sources, dependencies: routing_dep)
locationrouting_dep = declare_dependency(link_with: locationrouting_lib, dependencies: routing_dep)
