#!/usr/bin/env python
from emgweb.cli import main

if __name__ == "__main__":
    main()
