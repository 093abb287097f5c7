"""Geodesic distances: maps from one source, shortest paths, and distance functions between cells."""
