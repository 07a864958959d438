routing_sources += files(
  'brancher.cpp', 'inequalities.cpp', 'method.cpp', 'model.cpp', 'pricer.cpp', 'rules.cpp', 'transfers.cpp')
