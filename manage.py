#!/usr/bin/env python3
from clccalc.cli import main

if __name__ == "__main__":
    main()
