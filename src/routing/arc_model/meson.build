routing_sources += files('method.cpp', 'model.cpp', 'reading.cpp', 'scope.cpp')
