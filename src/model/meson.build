model_lib = static_library('model',
  files('check/costs.cpp', 'check/loads.cpp', 'check/routes.cpp', 'check/shape.cpp', 'check/stage.cpp',
    'check/supply.cpp', 'check/times.cpp', 'checker.cpp', 'derivation.cpp', 'description.cpp', 'escobar_scale.cpp', 'generator.cpp', 'instance.cpp',
    'overrides.cpp', 'problem.cpp', 'reinterpretation.cpp', 'roads.cpp', 'solution.cpp', 'validation.cpp',
    'wording.cpp'),
  dependencies: base_dep)
model_dep = declare_dependency(link_with: model_lib, dependencies: base_dep)
