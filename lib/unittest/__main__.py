"""The entry for `ouro -m unittest`."""

import os
import sys

from unittest.main import main

__unittest = True

if sys.argv[0].endswith("__main__.py"):
    sys.argv[0] = os.path.basename(sys.executable or "ouro") + " -m unittest"

main(module=None)
