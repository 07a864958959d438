routing_sources += files()
