"""From a certificate to a theorem that Coq checks. Start reading at theorem.py.

A referee trusts none of this Python: library/Statement.v says what a theorem means, and library/Checker.v proves that
no hints can make a false one pass. docs/formal.md is the manual, and docs/trust.md says who trusts what.
"""
