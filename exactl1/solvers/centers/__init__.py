"""The set of all centers, with the steps that prove it.

`search.py` is the entry point. docs/centers.md describes the whole.
"""
