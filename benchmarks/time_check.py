"""`python time_check.py CERT gmpy2|fractions` prints the seconds that the checker takes to accept a certificate."""

import sys
import time

from exactl1.checker import read, verify

if __name__ == "__main__":
    path, arithmetic = sys.argv[1:]
    start = time.perf_counter()
    verify(read(path), use_gmpy2=arithmetic == "gmpy2")
    print(time.perf_counter() - start)
