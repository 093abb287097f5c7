"""The default method: cheap global bounds first, exact work on cells only where those leave something open.

`search.py` is the entry point. docs/method.md describes the whole.
"""
