"""The version of exactl1. The build reads it from here, and CITATION.cff repeats it."""

__version__ = "0.3.0"
