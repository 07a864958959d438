json_dep = dependency('nlohmann_json', include_type: 'system')
zlib_dep = dependency('zlib', include_type: 'system')

subdir('report')

io_lib = static_library('io', report_sources,
  files('certificate_file.cpp', 'clock_time.cpp', 'decimal_marks.cpp', 'marques.cpp', 'road_table.cpp', 'site_columns.cpp',
    'site_times.cpp', 'sites_table.cpp'),
  files('csv.cpp', 'dellaert.cpp', 'escobar.cpp', 'farham.cpp', 'number_rows.cpp', 'solomon.cpp',
    'instance_file.cpp', 'instance_json_reader.cpp', 'instance_json_writer.cpp', 'json.cpp',
    'json_fields.cpp', 'json_writer.cpp', 'lehmann.cpp', 'linear_model.cpp', 'linear_solution_json.cpp', 'mps_draft.cpp',
    'mps_lines.cpp', 'mps_reader.cpp', 'mps_writer.cpp', 'output_file.cpp', 'solution_fields.cpp', 'solution_json_reader.cpp',
    'solution_json_writer.cpp', 'text_file.cpp', 'text_lines.cpp', 'written_model.cpp'),
  dependencies: [model_dep, json_dep, zlib_dep])
io_dep = declare_dependency(link_with: io_lib, dependencies: model_dep)
