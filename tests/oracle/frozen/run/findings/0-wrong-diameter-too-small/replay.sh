# Run this with sh, in the folder where the stress run was started. It exits 1 while the program fails.
exactl1 stress --command 'echo '"'"'{"diameter": 0}'"'"'' --timeout 10.0 --rtol 1/1000000000 --atol 0 --replay "$(dirname -- "$0")"
