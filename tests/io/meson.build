test('io', executable('io_test', 'csv_test.cpp', 'escobar_test.cpp', 'files_test.cpp', 'formats_test.cpp', 'lehmann_test.cpp',
  'location_formats_test.cpp', 'mps_test.cpp', 'sites_table_test.cpp',
  dependencies: [test_dep, io_dep, zlib_dep], override_options: ['optimization=0']))
subdir('report')
