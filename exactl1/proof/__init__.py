"""Turning an answer into a certificate."""
