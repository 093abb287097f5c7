"""The extended corridor structure: triangulation, 3-regular reduction, hourglasses, ocean, bays and canals."""
