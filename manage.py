#!/usr/bin/env python3
import sys

from fcapsite.cli import manage

if __name__ == "__main__":
    manage(sys.argv)
