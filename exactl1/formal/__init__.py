"""From a certificate to a theorem that Coq checks. Start reading at theorem.py.

None of this Python is trusted: library/Statement.v says what a theorem means, and library/Checker.v proves that no
hints can make a false one pass. docs/formal.md is the manual.
"""
