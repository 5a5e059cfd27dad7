"""Runs the examples of the manual in order. A comment after a print gives what it prints."""

import re
from pathlib import Path

import twopoint

MANUAL = Path(__file__).parents[3] / "docs" / "python.md"


def test_the_manual_prints_what_it_says(client, monkeypatch, capsys):
    monkeypatch.setattr(twopoint, "Client", lambda url: client)
    code = "\n".join(re.findall(r"```python\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL))
    exec(code, {})
    promised = re.findall(r"^\s*print\(.*\)  # (.*)$", code, re.MULTILINE)
    printed = capsys.readouterr().out.splitlines()
    assert len(promised) > 5
    assert printed[: len(promised)] == promised
