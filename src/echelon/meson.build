# The one installed library. Meson folds the libraries of the layers into it.
layers = [base_dep, lp_dep, bnb_dep, model_dep, routing_dep, io_dep]
echelon_lib = static_library('echelon', files('echelon.cpp', 'methods.cpp'),
  cpp_args: '-DECHELON_VERSION="@0@"'.format(meson.project_version()),
  dependencies: layers,
  install: true)
echelon_dep = declare_dependency(link_with: echelon_lib, dependencies: layers)

# echelon.hpp and what it includes.
install_headers('echelon.hpp', subdir: 'echelon/echelon')
install_headers('../base/errors.hpp', '../base/index.hpp', '../base/limits.hpp', '../base/units.hpp',
  subdir: 'echelon/base')
install_headers('../model/checker.hpp', '../model/instance.hpp', '../model/problem.hpp', '../model/roads.hpp',
  '../model/solution.hpp', subdir: 'echelon/model')
install_headers('../io/instance_file.hpp', '../io/solution_json.hpp', subdir: 'echelon/io')

import('pkgconfig').generate(echelon_lib,
  description: 'An exact solver for two-echelon vehicle routing',
  subdirs: 'echelon',
  extra_cflags: '-ffp-contract=off')
