"""Testing other programs against exact answers: making cases, judging answers, and running campaigns."""

from exactl1.oracle.judging.compare import assert_agrees
from exactl1.oracle.making.families import generate
from exactl1.oracle.making.shrink import shrink
from exactl1.oracle.making.strategy import domains
from exactl1.oracle.running.function import Finding, StressReport, stress

__all__ = ["Finding", "StressReport", "assert_agrees", "domains", "generate", "shrink", "stress"]
