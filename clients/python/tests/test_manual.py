"""Runs the examples of the manual's pages in order. A comment after a print gives what it prints."""

import re
from pathlib import Path

import pytest
import twopoint

DOCS = Path(__file__).parents[3] / "docs"


@pytest.mark.parametrize("page", ["python.md", "from-scipy.md"])
def test_the_manual_prints_what_it_says(page, client, monkeypatch, capsys):
    code = "\n".join(re.findall(r"```python\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL))
    if "solve_bvp" in code:
        monkeypatch.setattr("scipy.integrate.solve_bvp", converging(pytest.importorskip("scipy.integrate").solve_bvp))
    monkeypatch.setattr(twopoint, "Client", lambda url: client)
    exec(code, {})
    promised = re.findall(r"^\s*print\(.*\)  # (.*)$", code, re.MULTILINE)
    printed = capsys.readouterr().out.splitlines()
    assert len(promised) > 5
    assert printed[: len(promised)] == promised


def converging(solve_bvp):
    """SciPy reports a failure only in its result, which the page's examples do not stop to read."""

    def checked(*args, **kwargs):
        result = solve_bvp(*args, **kwargs)
        assert result.success, result.message
        return result

    return checked
