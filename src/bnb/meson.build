bnb_dep = base_dep
