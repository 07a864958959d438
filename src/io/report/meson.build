fs = import('fs')

# The scripts become one, in this order.
page_script = ''
foreach part : ['elements', 'plan', 'pointing', 'map', 'timetable', 'tables', 'costs', 'main']
  page_script += fs.read('page' / part + '.js')
endforeach
page_frame = configure_file(input: 'page_frame.cpp.in', output: 'page_frame.cpp',
  configuration: {'MARKUP': fs.read('page/page.html'), 'STYLE': fs.read('page/page.css'), 'SCRIPT': page_script})

report_sources = [page_frame,
  files('account.cpp', 'figure.cpp', 'markup.cpp', 'page.cpp', 'report.cpp', 'step_chart.cpp', 'stop_list.cpp')]
