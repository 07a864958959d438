lp_dep = base_dep
