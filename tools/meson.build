cli11_dep = dependency('CLI11', include_type: 'system')

# Parsing a command line takes no time; optimizing CLI11 does.
command_line = static_library('command_line', 'command_line.cpp',
  dependencies: [base_dep, cli11_dep],
  override_options: ['optimization=0'])

# Only the C interface is used.
mpi_dep = dependency('mpi', language: 'cpp', required: get_option('mpi'), include_type: 'system')
launcher = static_library('launcher', 'launcher.cpp',
  cpp_args: mpi_dep.found() ? ['-DECHELON_HAS_MPI', '-DOMPI_SKIP_MPICXX', '-DMPICH_SKIP_MPICXX'] : [],
  dependencies: [base_dep, mpi_dep])

# The solver is linked first, so that its optimized copy of a template is the one that is kept.
echelon_program = executable('echelon',
  files('bench.cpp', 'bench/campaign.cpp', 'bench/cbc.cpp', 'bench/child.cpp', 'bench/forecast.cpp',
    'bench/profile.cpp', 'bench/reference.cpp',
    'bench/results.cpp', 'bench/summary.cpp',
    'check.cpp', 'command.cpp', 'config_file.cpp', 'convert.cpp', 'evaluate.cpp', 'generate.cpp', 'machine.cpp',
    'main.cpp', 'methods.cpp', 'report.cpp', 'result_text.cpp', 'solve.cpp', 'stability.cpp', 'two_stage.cpp',
    'verify.cpp'),
  link_with: [echelon_lib, command_line, launcher],
  dependencies: echelon_dep,
  override_options: ['optimization=1'],
  install: true)

install_subdir('../data/published', install_dir: get_option('datadir') / 'echelon')
