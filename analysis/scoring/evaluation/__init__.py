"""How well a recipe does on subjects that it has not seen, and what else could explain that."""
