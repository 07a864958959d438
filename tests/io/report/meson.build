test('report', executable('report_test', 'report_test.cpp',
  dependencies: [test_dep, io_dep], override_options: ['optimization=0']))
