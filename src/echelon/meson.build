echelon_dep = base_dep
