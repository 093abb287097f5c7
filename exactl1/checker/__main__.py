"""The checker's own command line."""

import argparse
import sys

from . import Rejected, read, verify


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="checker",
        description="Check exactl1 certificates. Exit 0: all accepted; 1: one rejected; 2: usage or unreadable file.",
    )
    parser.add_argument("certificates", nargs="+", metavar="CERT")
    parser.add_argument("--no-gmpy2", action="store_true", help="compute with fractions even where gmpy2 is installed")
    options = parser.parse_args(arguments)
    return max(check(path, not options.no_gmpy2) for path in options.certificates)


def check(path: str, use_gmpy2: bool) -> int:
    name = ascii(path)[1:-1]  # a file's name must not be able to forge a line of the verdict
    try:
        statement = verify(read(path), use_gmpy2=use_gmpy2)
    except OSError as error:
        print(f"{name}: cannot be read: {error.strerror}", file=sys.stderr)
        return 2
    except Rejected as rejection:
        print(f"{name}: REJECTED: {rejection}")
        return 1
    print(f"{name}: ACCEPTED\n{statement}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
