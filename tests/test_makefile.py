"""The Makefile with the launchers and paths that users have. Nothing is downloaded."""

import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

pytestmark = pytest.mark.slow


def make(*arguments, home):
    environment = {**os.environ, "HOME": str(home), "MAKEFLAGS": ""}
    return subprocess.run(
        ["make", *arguments], cwd=ROOT, env=environment, capture_output=True, text=True
    )


def script(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return path


@pytest.mark.skipif(find_spec("sage.cli") is None, reason="this Sage has the old launcher only")
def test_the_new_launcher_by_any_path(tmp_path):
    sage = script(tmp_path / "my sage" / "sage", f'exec "{sys.executable}" -m sage.cli "$@"')
    for path in ("~/my sage/sage", os.path.relpath(sage, ROOT)):
        result = make("demo", f"SAGE={path}", home=tmp_path)
        assert "Example 3" in result.stdout, result.stderr
    command = ["bash", "scripts/sage-tool", "doctest", "sage_skewrs/fields/mobius.py"]
    result = subprocess.run(
        command, cwd=ROOT, env={**os.environ, "SAGE": str(sage)}, capture_output=True
    )
    assert b"All tests passed" in result.stdout


def test_refusals_come_before_any_download(tmp_path):
    old = script(tmp_path / "python3.9", "exit 1")
    new = script(tmp_path / "python3.13", '[ "$1" = -c ]')
    for settings, message in [
        (["SAGE=", "VENV=~/venv", f"PYTHON={old}"], "needs Python 3.11"),
        (["SAGE=", "VENV=~/my venv", f"PYTHON={new}"], "spaces"),
        (["SAGE=~/nothing"], f"{tmp_path}/nothing is no program"),
    ]:
        result = make("demo", *settings, home=tmp_path)
        assert result.returncode and message in result.stderr
    assert sorted(tmp_path.iterdir()) == [new, old]
