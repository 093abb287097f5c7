"""Rationals, points, linear functions, convex polygons and their unions, the funnel and the linear program."""
