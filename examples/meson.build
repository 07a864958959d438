executable('solve_file', 'solve_file.cpp', dependencies: echelon_dep)
