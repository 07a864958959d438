proof_sources += files()
