"""compare.py EXPECTED FOUND: fails unless two files of answers agree.

They must be the same text, except that a number marked with ~ may differ in its last digits.
"""

import itertools
import math
import re
import sys
from pathlib import Path

ROUNDED = re.compile(r"~(\S+)")


def agree(expected: str, found: str) -> bool:
    pairs = zip(ROUNDED.findall(expected), ROUNDED.findall(found))
    return (ROUNDED.sub("~", expected) == ROUNDED.sub("~", found)
            and all(math.isclose(float(a), float(b), rel_tol=1e-12, abs_tol=1e-11) for a, b in pairs))


def main() -> None:
    expected, found = (Path(name).read_text(encoding="utf-8").splitlines() for name in sys.argv[1:])
    lines = enumerate(itertools.zip_longest(expected, found, fillvalue="(no such line)"), 1)
    wrong = [f"{sys.argv[2]}:{number}:\n  expected {a}\n  found    {b}" for number, (a, b) in lines if not agree(a, b)]
    if wrong or not expected:
        sys.exit("\n".join([*wrong[:5], f"{len(wrong)} of {len(expected)} lines differ"]))
    print(f"{len(expected)} lines agree")


if __name__ == "__main__":
    main()
