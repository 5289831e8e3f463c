#!/usr/bin/env python3
"""The pre-commit hook: run the checker from this folder, so that nothing is installed."""

from nashcheck.cli import main

raise SystemExit(main())
