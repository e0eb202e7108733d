"""Turn the notebooks into Markdown pages, with their saved outputs; the tests keep those fresh."""

import json
import re
from base64 import b64decode
from html import unescape


def fenced(kind, text):
    return f"````{kind}\n{text.rstrip()}\n````"


def output(result, picture):
    data = {kind: "".join(value) for kind, value in result.get("data", {}).items()}
    if "image/png" in data:
        picture.write_bytes(b64decode(data["image/png"]))
        return f"![The picture that this cell draws]({picture.name})"
    if formula := re.search(r"(?s)\\\((.*)\\\)", data.get("text/html", "")):
        return fenced("{math}\n:nowrap:\n", rf"\[{unescape(formula[1])}\]")
    if "text/html" in data:
        table = data["text/html"].replace("<table>", '<table class="docutils">')
        return fenced("{raw} html", f'<div class="table-wrapper">{table}</div>')
    return fenced(
        "{code-block} text\n:class: output\n", data.get("text/plain") or "".join(result["text"])
    )


def write(source, target):
    """Return the names of the pages."""
    target.mkdir()
    paths = sorted(source.glob("*.ipynb"))
    for path in paths:
        parts = []
        for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
            text = "".join(cell["source"])
            parts.append(text if cell["cell_type"] == "markdown" else fenced("sage", text))
            for result in cell.get("outputs", []):
                parts.append(output(result, target / f"{path.stem}-{len(parts)}.png"))
        (target / f"{path.stem}.md").write_text("\n\n".join(parts), encoding="utf-8")
    return [f"{target.name}/{path.stem}" for path in paths]
