"""Wrap the Markdown pages as Python files, since Sage's doctester does not read Markdown."""

import re
import shutil
import sys
from pathlib import Path

if __name__ == "__main__":
    root, target = Path(__file__).parent.parent, Path(sys.argv[1])
    shutil.rmtree(target, ignore_errors=True)
    target.mkdir(parents=True)
    for page in [root / "README.md", *root.glob("docs/*.md")]:
        # Line numbers in a report are those of the page.
        text = re.sub(r"(?m)^ *```.*$", "", page.read_text(encoding="utf-8"))
        name = page.stem.replace("-", "_")
        (target / f"{name}.py").write_text(f'r"""{text}\n"""\n', encoding="utf-8")
