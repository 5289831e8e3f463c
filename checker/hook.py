#!/usr/bin/env python3
"""Run the checker that lies beside this file, with nothing installed. pre-commit does, and so does nashcheck.pyz."""

import sys

if sys.version_info < (3, 11):  # noqa: UP036 - an older Python is just what may start this file
    sys.stderr.write("nashcheck: needs Python 3.11 or later, but was started with " + sys.version.split()[0] + "\n")
    sys.exit(2)

from nashcheck.cli import main

sys.exit(main())
