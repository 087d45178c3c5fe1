"""`python -m qobliq`."""

import sys

from qobliq.cli import main

if __name__ == "__main__":
    sys.exit(main())
