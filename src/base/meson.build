base_lib = static_library('base',
  files('log.cpp', 'parameters.cpp', 'progress.cpp', 'units.cpp', 'watchdog.cpp', 'workers.cpp'),
  include_directories: source_root,
  dependencies: [fmt_dep, tbb_dep, threads_dep])
base_dep = declare_dependency(link_with: base_lib, include_directories: source_root,
  dependencies: [fmt_dep, threads_dep])
