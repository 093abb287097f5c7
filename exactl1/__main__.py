"""`python -m exactl1` is the same as the `exactl1` command."""

import sys

from exactl1.cli.main import main

sys.exit(main())
