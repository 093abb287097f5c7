"""Solving every polygon of many files into one table."""
