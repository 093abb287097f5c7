"""Judging answers: reading what another program says, and comparing it with the exact answer."""
