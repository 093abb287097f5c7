"""Test another program against exact answers.

`stress` runs a function on hard domains, judges its answers and shrinks each failure. Its three steps are also public:
`generate` makes a domain, `assert_agrees` judges an answer, and `shrink` simplifies a domain. `domains` offers the
generated domains to Hypothesis.
"""

# A run goes through these modules in order:
#   editions, cases                 number the cases
#   families/, queries, places      generate a `Problem`, or
#   own_cases, native_text          take it from the user's file
#   program, process                give it to a command
#   answer                          reads the reply
#   metrics, euclidean, visibility  measure the true lengths
#   judge                           compares the two, using tolerance and paths, and gives verdicts
#   trial, results                  record what failed
#   findings, shrinking             shrink the first case of each failure, and join those that agree
#   settings, store                 keep the folder of a run, with expected, picture and junit
# stress_function and stress_program are the two drivers. corpus writes the same cases with their answers.

from exactl1.oracle.families import generate
from exactl1.oracle.judge import assert_agrees
from exactl1.oracle.shrinking import shrink
from exactl1.oracle.strategy import domains
from exactl1.oracle.stress_function import Finding, StressReport, stress

__all__ = ["Finding", "StressReport", "assert_agrees", "domains", "generate", "shrink", "stress"]
