io_dep = base_dep
