"""Testing other programs against exact answers: generate, run, compare, shrink."""

from exactl1.oracle.compare import assert_agrees
from exactl1.oracle.families import generate

__all__ = ["assert_agrees", "generate"]
