fuzz_targets = static_library('fuzz_targets', 'targets.cpp', 'fuzzer.cpp', cpp_args: test_arguments,
  include_directories: include_directories('..'), dependencies: [io_dep, proof_dep])

test('fuzz seeds', executable('fuzz_replay', 'replay_test.cpp', link_with: fuzz_targets,
  dependencies: [io_dep, test_dep]))

if get_option('fuzzer')
  executable('fuzzer', link_whole: fuzz_targets, dependencies: [io_dep, proof_dep],
    link_args: '-fsanitize=fuzzer', link_language: 'cpp')
endif
