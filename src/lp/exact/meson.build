lp_sources += files(
  'auxiliary.cpp',
  'certificate.cpp',
  'cleared_program.cpp',
  'exact.cpp',
  'fraction.cpp',
  'lifted_basis.cpp',
  'modular_lu.cpp',
  'prime_field.cpp',
  'rational_simplex.cpp',
  'reconstruction.cpp',
  'refinement.cpp',
  'vertex.cpp',
)

# Only integer.cpp sees Boost, and its flags stay out of the installed pkg-config file.
boost_deps = cpp.check_header('boost/version.hpp') ? [] : [dependency('boost')]
gmp_dep = dependency('gmp', required: get_option('gmp'))
lp_deps += declare_dependency(link_with: static_library('integer', files('integer.cpp'),
  cpp_args: gmp_dep.found() ? ['-DECHELON_GMP'] : [],
  dependencies: [base_dep, gmp_dep] + boost_deps))
