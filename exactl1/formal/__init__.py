"""Turning a certificate into a theorem that Coq checks.

theorem.py has the entry point, `formalize`. claim.py writes the theorem, and asks margin.py whether every farthest pair
is interior. hints.py writes the proof, with terms.py, slabs.py, steps.py and tiling_hints.py. coq.py runs Coq,
coq_library.py compiles the proofs in library/, and referee.py writes a folder that needs no Python.

A referee trusts none of this Python: library/Statement.v says what a theorem means, and library/Checker.v proves that
no hints can make a false one pass. docs/explanation/formal.md is for users, and docs/contributing/coq.md for those who
change the proofs.
"""
