"""Studies, their sites and members, subjects, visits and doses; and who may see them."""
