"""Diameter and center, by three methods."""
