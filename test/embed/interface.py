"""What the library offers, read from its header, its version script and its binaries.

Usage: interface.py map | options BUILD | released BUILD
"""

import ctypes
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace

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


def call(build, name, returns, *numbers):
    function = ctypes.CDLL(f"{build}/lib/libtsma.so")[f"tsma_{name}"]
    function.restype = returns
    value = function(*map(ctypes.c_size_t, numbers))
    return value.decode() if returns is ctypes.c_char_p else value


def options(build):
    texts = dict.fromkeys(["name", "group", "default", "choices", "help"], ctypes.c_char_p)
    fields = texts | {"minimum": ctypes.c_double, "maximum": ctypes.c_double, "type": ctypes.c_int}
    for index in range(call(build, "option_count", ctypes.c_size_t)):
        row = {key: call(build, f"option_{key}", kind, index) for key, kind in fields.items()}
        row["type"] = call(build, "type_name", ctypes.c_char_p, row["type"])
        yield SimpleNamespace(**row)


def names(build):
    """One line for each option, choice and command-line flag."""
    lines = set()
    for option in options(build):
        lines.add(f"option {option.name} {option.type}")
        lines.update(f"choice {option.name} {word}" for word in option.choices.split("|") if word)
    usage = output_of(f"{build}/examples/tsma-solve", "--help")
    for heading in re.findall(r"^  (-\S+)", usage, re.MULTILINE):
        lines.add(f"flag {heading}")
    lines.update(f"flag {flag}" for flag in re.findall(r"(-\w)\s+for\s+short", usage))
    return lines


def values(option):
    if option.type == "choice":
        return ", ".join(f"`{word}`" for word in option.choices.split("|"))
    if option.type == "flag":
        return "`on`, `off`"
    if option.type == "text" or option.minimum == -sys.float_info.max:
        return option.type
    least, most = (f"{end:.16g}" for end in (option.minimum, option.maximum))
    if option.maximum == sys.float_info.max:
        return f"{option.type}, {least} or more"
    return f"{option.type}, {least} to " + re.sub(r"^1(0{6,})$", lambda m: f"1e+{len(m[1])}", most)


OPTIONS_OPENING = """\
<!-- Made from the option table by test/embed/refresh. Edit lib/**/*_options.def instead. -->
# Options

Each option has one name in the library and on the command line, where `_` may be written `-`:
`--time-limit 2` is

```c
tsma_config_set_number(config, "time_limit", 2, error);
```

`tsma_config_set_text()` sets an option of any type, and restores its default when given `NULL`.
A number whose default is `none` or `auto` accepts that word too.
"""


def option_reference(build):
    text, group = OPTIONS_OPENING, None
    for option in options(build):
        if option.group != group:
            group = option.group
            text += f"\n## {group}\n\n| Option | Values | Default | Meaning |\n|---|---|---|---|\n"
        default = f"`{option.default}`" if option.default else "empty"
        meaning = re.sub(r"([|<*@])", r"\\\1", option.help)
        text += f"| `{option.name}` | {values(option)} | {default} | {meaning} |\n"
    return text


def released_names(build):
    return "".join(line + "\n" for line in sorted(names(build)))


if __name__ == "__main__":
    makers: dict[str, Callable[..., str]] = {
        "map": current_script,
        "options": option_reference,
        "released": released_names,
    }
    sys.stdout.write(makers[sys.argv[1]](*sys.argv[2:]))
