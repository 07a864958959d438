lp_sources = files(
  'basic_solution.cpp',
  'compressed.cpp',
  'crash.cpp',
  'dual_ratio_test.cpp',
  'dual_simplex.cpp',
  'edge_weights.cpp',
  'elimination.cpp',
  'factored_basis.cpp',
  'factorization.cpp',
  'markowitz.cpp',
  'matrix.cpp',
  'optimize.cpp',
  'pivot_row.cpp',
  'primal_simplex.cpp',
  'program_writer.cpp',
  'scaled_program.cpp',
  'scaling.cpp',
  'simplex.cpp',
  'triangle.cpp',
)
lp_deps = [base_dep]
subdir('presolve')
subdir('exact')

lp_lib = static_library('lp', lp_sources, dependencies: lp_deps)
lp_dep = declare_dependency(link_with: lp_lib, dependencies: lp_deps)
