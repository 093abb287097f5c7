"""Test another program against exact answers.

`stress` runs a function on hard domains, judges its answers and shrinks each failure. Its three steps are also public:
`generate` makes a domain, `assert_agrees` judges an answer, and `shrink` simplifies a domain. `domains` offers the
generated domains to Hypothesis.
"""

# A run goes through these modules in order:
#   families/, cases, own_cases   make each numbered `Problem`
#   program, process              give it to a command
#   answer                        reads the reply
#   judge                         compares it with the exact answer, using tolerance and paths, and gives verdicts
#   trial, results                record what failed
#   findings, shrinking           shrink the first case of each failure
#   store, picture, junit         save the outcome
# stress_function and stress_program are the two drivers. corpus writes the same cases with their answers.

from exactl1.oracle.families import generate
from exactl1.oracle.judge import assert_agrees
from exactl1.oracle.shrinking import shrink
from exactl1.oracle.strategy import domains
from exactl1.oracle.stress_function import Finding, StressReport, stress

__all__ = ["Finding", "StressReport", "assert_agrees", "domains", "generate", "shrink", "stress"]
