"""The arguments of the commands that run campaigns: `stress` and `batch`."""

import argparse

from exactl1.exact.number import excerpt

_LONGEST_TIMEOUT = 10**6


def add_worker_arguments(parser: argparse.ArgumentParser, noun: str) -> "argparse._MutuallyExclusiveGroup":
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--jobs", metavar="J", type=positive, default=1, help=f"{noun} at a time (default: 1)")
    where.add_argument("--scheduler", metavar="ADDRESS", help=f"send the {noun} to the Dask cluster of this scheduler")
    return where


def positive(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        raise argparse.ArgumentTypeError(f"{excerpt(text)} is not a whole number from 1 to 999999999")
    return int(text)


def seconds(text: str) -> float:
    if not 0 < (value := float(text)) <= _LONGEST_TIMEOUT:
        raise argparse.ArgumentTypeError(f"--timeout must be above 0 and at most {_LONGEST_TIMEOUT} seconds")
    return value
