proof_sources = files('words.cpp')
subdir('routing')
subdir('vipr')

proof_lib = static_library('proof', proof_sources, dependencies: [model_dep] + boost_deps)
proof_dep = declare_dependency(link_with: proof_lib, dependencies: model_dep)
