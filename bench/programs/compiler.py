"""The compiler compiling itself. It runs at the top of the checkout, and prints nothing that an
edit to stage1 would change."""
from __future__ import annotations

import os
import sys

sys.path.append(".")

from stage1 import driver  # noqa: E402

compiled = failed = 0
for folder, _, files in os.walk("stage1"):
    for file in files:
        if file.endswith(".py"):
            with open(os.path.join(folder, file), encoding="utf-8") as source:
                result = driver.compile_source(source.read(), file, False, "exec", 2, 0, False)
            compiled += bool(result.data)
            failed += not result.data
print(compiled > 20, failed)
