cli_environment = {
  'ECHELON': echelon_program.full_path(),
  'ECHELON_BUILD': meson.project_build_root(),
  'ECHELON_HAS_MPI': mpi_dep.found().to_string(),
  'ECHELON_SANITIZE': get_option('b_sanitize'),
}
foreach script : ['bench', 'calls', 'certificates', 'generate', 'input', 'install', 'manual', 'mps', 'pitfalls',
    'report', 'sites', 'solving', 'two_stage']
  test('cli ' + script, find_program(script + '.sh'), env: cli_environment, depends: echelon_program,
    protocol: 'tap', timeout: 240)
endforeach
