"""Prints `N passed, N failed` for a Meson test log, counting each case of each test program."""

import json
import re
import sys
from collections import Counter
from pathlib import Path


def count_cases(output):
    cmocka = len(re.findall(r"^\[ +OK \]", output, re.MULTILINE))
    unittest = re.search(r"^Ran (\d+) tests? in", output, re.MULTILINE)
    return int(unittest[1]) if unittest else cmocka


def main():
    tally = Counter(passed=0, failed=0)
    for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines():
        test = json.loads(line)
        output = (test.get("stdout") or "") + (test.get("stderr") or "")
        if test["result"] == "OK":
            tally["passed"] += max(1, count_cases(output))
        elif test["result"] == "SKIP":
            tally["skipped"] += 1
        else:
            tally["failed"] += 1
    print(", ".join(f"{count} {outcome}" for outcome, count in tally.items()))


if __name__ == "__main__":
    main()
