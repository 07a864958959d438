lp_sources += files(
  '../solve.cpp',
  'column_rules.cpp',
  'dual_bounds.cpp',
  'integer_rules.cpp',
  'parallel.cpp',
  'postsolve.cpp',
  'presolve.cpp',
  'row_rules.cpp',
  'settings.cpp',
  'substitution.cpp',
  'workspace.cpp',
)
