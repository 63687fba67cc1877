"""The checks of the kind `own` are what the arithmetic in by_hand/ gives, and they catch a wrong sign."""

import re
import shutil

import pytest

import measurand

from .by_hand import companions
from .by_hand.points import STANDARDS

PRINTED = re.compile(r"(?<=printed: )(-?[\d.]+(?:e-?\d+)?)")


@pytest.mark.parametrize(("path", "text"), companions().items(), ids=lambda each: getattr(each, "name", ""))
def test_a_companion_holds_what_was_worked_out(path, text):
    found, wanted = (PRINTED.split(each) for each in (path.read_text(encoding="utf-8"), text))
    assert found[::2] == wanted[::2], "run: python -m tests.standards.by_hand"
    # Another version of CoolProp may move a last digit.
    assert [float(number) for number in found[1::2]] == pytest.approx([float(n) for n in wanted[1::2]], rel=1e-6)


@pytest.mark.parametrize(
    ("file", "right", "wrong", "standard"),
    [
        ("pvtt/collection.yaml", "+ dt_f - dt_i", "- dt_f + dt_i", "pvtt/pvtt-677l.yaml"),
        ("piston/prover.yaml", "/ t + F_leak", "/ t - F_leak", "piston/piston-small.yaml"),
    ],
)
def test_a_wrong_sign_fails(tmp_path, file, right, wrong, standard):
    shutil.copytree(STANDARDS, tmp_path, dirs_exist_ok=True)
    text = (tmp_path / file).read_text(encoding="utf-8")
    assert right in text
    (tmp_path / file).write_text(text.replace(right, wrong), encoding="utf-8")
    assert "own" in {check.kind for check in measurand.validate(tmp_path / standard) if check.status == "fails"}
