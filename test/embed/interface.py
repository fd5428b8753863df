"""What the library offers, read from its header, its version script and its binaries."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HEADER = ROOT / "include/tsma.h"
VERSION_SCRIPT = ROOT / "lib/tsma.map"


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def header_functions():
    code = re.sub(r"/\*.*?\*/", "", HEADER.read_text(encoding="utf-8"), flags=re.DOTALL)
    return set(re.findall(r"\b(tsma_\w+)\(", code))


def header_version():
    return re.findall(r"#define TSMA_VERSION_\w+ (\d+)", HEADER.read_text(encoding="utf-8"))


def script_nodes():
    """Each version in the version script, with the functions that it brought."""
    nodes = re.findall(r"(TSMA_[\d.]+) \{(.*?)\}", VERSION_SCRIPT.read_text(), re.DOTALL)
    return {name: set(re.findall(r"(tsma_\w+);", body)) for name, body in nodes}


def current_script():
    """The version script, with the functions that no older version has under the current one."""
    current = "TSMA_{}.{}".format(*header_version())
    nodes = {name: functions for name, functions in script_nodes().items() if name != current}
    nodes[current] = header_functions().difference(*nodes.values())
    text, parent = "/* Made from tsma.h by test/embed/refresh. */\n", ""
    for name, functions in nodes.items():
        if functions:
            text += name + " {\nglobal:\n" + "".join(f"    {f};\n" for f in sorted(functions))
            text += f"}} {parent};\n" if parent else "local:\n    *;\n};\n"
            parent = name
    return text


if __name__ == "__main__":
    sys.stdout.write(current_script())
