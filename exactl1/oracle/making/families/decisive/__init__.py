"""Families in which the special place decides the diameter and the radius.

Most are a row of rooms, with a long arm or a deep pocket at each end. The diameter's path leads from end to end, so it
crosses every room, and a program that errs in any of them gets another length. The center lies halfway along that path.
"""
