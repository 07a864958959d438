routing_dep = base_dep
