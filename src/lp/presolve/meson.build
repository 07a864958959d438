lp_sources += files('../solve.cpp', 'presolve.cpp')
