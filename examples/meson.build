foreach example : ['cutting_stock', 'solve_file', 'travelling_salesman']
  executable(example, example + '.cpp', dependencies: echelon_dep, override_options: ['optimization=0'])
endforeach
