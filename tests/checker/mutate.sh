#!/bin/sh
# Mutation testing of the checker, on a copy of the project. Needs `pip install mutmut`, and runs from the project's root.
# Usage: sh tests/checker/mutate.sh FOLDER [MUTANT...]
set -eu
folder=$1
shift
mkdir -p "$folder"
cp -r docs exactl1 tests "$folder"
cd "$folder"
sed -i.old '/@collector_paused()/d' exactl1/checker/certificate.py # mutmut skips a function with a decorator
# A cache that mutmut's first run has filled would hide the mutants of what the cached function calls.
sed -i.old -e '/^@lru_cache/d' -e 's/[.]__wrapped__//' exactl1/checker/family/*.py
# Left out: tests that copy or parse the checker's source, which mutmut rewrites, and the slow random ones.
# So are the kinds of mutant that change the case of a text, or put None for a value: they say little and cost most.
cat > pyproject.toml <<'END'
[tool.mutmut]
source_paths = ["exactl1"]
only_mutate = ["exactl1/checker/*"]
also_copy = ["docs"]
disable_mutation_types = ["string.lower", "string.upper", "assignment", "argument.removal", "lambda"]
timeout_multiplier = 2
pytest_add_cli_args = ["--assert=plain", "--tb=no", "-p", "no:cacheprovider"]
pytest_add_cli_args_test_selection = [
    "tests/checker",
    "--ignore=tests/checker/test_lying_prover.py",
    "--ignore=tests/checker/test_center_sets.py",
    "-k",
    "not (copy or same_lines or nothing_public or the_source or well_made or hostile or damaged or junk or solvers_certificate or something_false or collector)",
]
END
ulimit -v 2000000 # some mutants grow a list for ever
export PYTEST_DISABLE_PLUGIN_AUTOLOAD=1
mutmut run --max-children 1 "$@"
mutmut results
