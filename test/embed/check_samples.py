"""Checks the code in the README and in doc/.

A block passes if it is an excerpt of a source file that CI builds or runs; a line that is only
"..." or "/* ... */" stands for lines left out. C may instead compile by itself, as a file or as the
body of a function that has the usual handles.
"""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = {
    "c": ["*.c", "*.h", "*.def"],
    "cpp": ["*.cpp"],
    "python": ["*.py"],
    "tcl": ["*.tcl"],
    "rust": ["*.rs"],
    "cmake": ["CMakeLists.txt"],
    "meson": ["meson.build"],
}
INCLUDES = "".join(f"#include <{name}.h>\n" for name in ["math", "stdio", "string", "tsma"])
HANDLES = "tsma_graph *graph; tsma_config *config; tsma_result *result; tsma_error *error;\n"


def squeeze(text):
    return " ".join(text.split())


def is_excerpt(language, code):
    parts = re.split(r"^\s*(?:\.\.\.|/\* \.\.\. \*/)$", code, flags=re.MULTILINE)
    pattern = re.compile(".*".join(re.escape(squeeze(part)) for part in parts))
    return any(
        pattern.search(squeeze(path.read_text(encoding="utf-8")))
        for folder in ["examples", "include", "lib", "test"]
        for name in SOURCES[language]
        for path in (ROOT / folder).rglob(name)
    )


def compiler_complaint(code):
    command = ["cc", "-std=c99", "-Wall", "-Werror", "-Wno-unused", "-fsyntax-only", "-xc", "-"]
    for unit in [INCLUDES + code, f"{INCLUDES}{HANDLES}void sample(void) {{\n{code}}}\n"]:
        run = subprocess.run(
            [*command, f"-I{ROOT}/include"], input=unit, capture_output=True, text=True, check=False
        )
        if run.returncode == 0:
            return None
    return run.stderr


def main():
    checked = failed = 0
    for page in [ROOT / "README.md", *sorted((ROOT / "doc").rglob("*.md"))]:
        text = page.read_text(encoding="utf-8")
        for block in re.finditer(r"^ *```(\w+)\n(.*?)^ *```", text, re.MULTILINE | re.DOTALL):
            language, code = block.groups()
            if language not in SOURCES:
                continue
            checked += 1
            if is_excerpt(language, code):
                continue
            complaint = compiler_complaint(code) if language == "c" else "it is in no source file"
            if complaint:
                failed += 1
                line = text.count("\n", 0, block.start()) + 1
                print(f"{page.relative_to(ROOT)}:{line}: {complaint}")
    print(f"{checked} code samples, {failed} failed")
    return 1 if failed or not checked else 0


if __name__ == "__main__":
    sys.exit(main())
