"""Rationals, points, linear functions and convex polygons."""
