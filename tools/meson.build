cli11_dep = dependency('CLI11', include_type: 'system')

# Parsing a command line takes no time; optimizing CLI11 does.
command_line = static_library('command_line', 'command_line.cpp',
  dependencies: [base_dep, cli11_dep],
  override_options: ['optimization=0'])

# The solver is linked first, so that its optimized copy of a template is the one that is kept.
echelon_program = executable('echelon',
  files('bench.cpp', 'bench/campaign.cpp', 'bench/child.cpp', 'bench/reference.cpp', 'bench/results.cpp',
    'bench/summary.cpp', 'check.cpp', 'command.cpp', 'convert.cpp', 'evaluate.cpp', 'generate.cpp', 'machine.cpp',
    'main.cpp', 'methods.cpp', 'result_text.cpp', 'solve.cpp', 'stability.cpp', 'two_stage.cpp'),
  link_with: [echelon_lib, command_line],
  dependencies: echelon_dep,
  override_options: ['optimization=1'],
  install: true)

install_subdir('../data/published', install_dir: get_option('datadir') / 'echelon')
