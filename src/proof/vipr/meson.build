proof_sources += files('verifier.cpp')
