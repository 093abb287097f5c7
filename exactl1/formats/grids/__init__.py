"""Grids of cells: maps for path planning, images and masks. A polygon is an exact union of cells."""
