"""Checks that each relative link in the README and in doc/ leads to a file, and to its heading."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def prose(page: Path) -> str:
    text = page.read_text(encoding="utf-8")
    return re.sub(r"^ *```.*?^ *```", "", text, flags=re.MULTILINE | re.DOTALL)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page: Path, link: str) -> bool:
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def main() -> int:
    broken = [
        f"{page.relative_to(ROOT)}: the link to {link} is broken"
        for page in [ROOT / "README.md", *sorted((ROOT / "doc").rglob("*.md"))]
        for link in re.findall(r"\]\(([^):\s]+)\)", prose(page))
        if not leads_somewhere(page, link)
    ]
    print("\n".join(broken) or "no broken link")
    return 1 if broken else 0


if __name__ == "__main__":
    sys.exit(main())
