# The one installed library. Meson folds the libraries of the layers into it.
layers = [base_dep, lp_dep, bnb_dep, model_dep, proof_dep, routing_dep, locationrouting_dep, stochastic_dep, io_dep]
echelon_lib = static_library('echelon',
  files('call.cpp', 'certificates.cpp', 'compact_models.cpp', 'echelon.cpp', 'engine.cpp', 'linear_checker.cpp',
    'linear_methods.cpp', 'methods.cpp', 'ranks/follower.cpp', 'ranks/leader.cpp', 'ranks/messages.cpp'),
  cpp_args: '-DECHELON_VERSION="@0@"'.format(meson.project_version()),
  dependencies: layers,
  install: true)
echelon_dep = declare_dependency(link_with: echelon_lib, dependencies: layers)

# echelon.hpp, engine.hpp and what they include.
install_headers('certificates.hpp', 'echelon.hpp', 'engine.hpp', 'run_options.hpp', subdir: 'echelon/echelon')
install_headers('../base/errors.hpp', '../base/index.hpp', '../base/limits.hpp', '../base/milestone.hpp',
  '../base/ranks.hpp', '../base/transcript.hpp', '../base/units.hpp', '../base/work_clock.hpp', subdir: 'echelon/base')
install_headers('../lp/program.hpp', '../lp/simplex.hpp', '../lp/types.hpp', subdir: 'echelon/lp')
install_headers('../bnb/mip/result.hpp', subdir: 'echelon/bnb/mip')
install_headers('../model/checker.hpp', '../model/instance.hpp', '../model/problem.hpp', '../model/roads.hpp',
  '../model/solution.hpp', subdir: 'echelon/model')
install_headers('../proof/verdict.hpp', subdir: 'echelon/proof')
install_headers('../io/certificate_file.hpp', '../io/instance_file.hpp', '../io/linear_model.hpp',
  '../io/linear_solution_json.hpp', '../io/mps.hpp', '../io/solution_json.hpp', subdir: 'echelon/io')

import('pkgconfig').generate(echelon_lib,
  description: 'An exact solver for two-echelon vehicle routing',
  subdirs: 'echelon',
  extra_cflags: '-ffp-contract=off')
