"""A job's paperwork, corrected in its file."""

import runpy
from pathlib import Path

import pytest
import yaml

from measurand.declare.rewriting import with_entry
from measurand.diagnostics import MeasurandError
from measurand.features.calibration.loading import load_job
from measurand.workbench.advice import reworded
from measurand.workbench.lab import Lab
from measurand.workbench.running.correcting import correct, correctable

FILES = runpy.run_path(str(Path(__file__).parents[1] / "features/calibration/conftest.py"))["FILES"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a: {b: old, c: 1}  # why\n", 'a: {b: "new", c: 1}  # why\n'),
        ("a: { c: 1 }\n", 'a: { c: 1, b: "new" }\n'),
        ("a: {}\n", 'a: {b: "new"}\n'),
        ("a:\n  b:\n  c: 1\n", 'a:\n  b: "new"\n  c: 1\n'),
        ("a:\n  b: |\n    one\n    two\n\n# next\nz: 1\n", 'a:\n  b: "new"\n\n# next\nz: 1\n'),
        ("a:\n  b:\n  - one\n  - two  # why\nz: 1\n", 'a:\n  b: "new"  # why\nz: 1\n'),
        ("a:\n    c: 1  # why\n\n# next\nz: 1\n", 'a:\n    c: 1  # why\n    b: "new"\n\n# next\nz: 1\n'),
        ("z: µ 🜁\ny: >-\n  one\n  two", 'z: µ 🜁\ny: >-\n  one\n  two\na: {b: "new"}'),
        ("a: 007\n", 'a: {c: "007", b: "new"}\n'),
        ("a: null\n", 'a: {b: "new"}\n'),
    ],
)
def test_an_entry_is_changed_and_nothing_else(before, after):
    assert with_entry(before, ["a", "b"], "new", {"a": "c"}) == after


def test_an_alias_is_not_changed_with_its_anchor():
    with pytest.raises(MeasurandError, match="repeats another entry"):
        with_entry("z: &both {b: old}\na: *both\n", ["a", "b"], "new", {})


@pytest.fixture
def lab(tmp_path):
    items = "items:\n  - {serial: A, certificate: C-2}\n  - serial: B\n    certificate: C-3\n"
    for name, text in (FILES | {"two.yaml": f"format: 1\nextends: base.yaml\n{items}"}).items():
        (tmp_path / name).write_text(text)
    return Lab(tmp_path)


def test_one_of_several_items_is_corrected_and_a_bad_correction_changes_nothing(lab):
    path, customer = lab.folder / "two.yaml", 'O\'Neil: {x} # "1"'
    shown, before = correctable(lab, "two.yaml", "B"), path.read_bytes()
    for typed, cause in (
        ({"number": "c-1"}, "taken, by base"),
        ({"serial": "A"}, "tells"),
        ({"performed": "x"}, "date"),
    ):
        with pytest.raises(MeasurandError, match=cause):
            correct(lab, shown, typed)
    assert path.read_bytes() == before
    assert correct(lab, shown, {"number": "C-3/A", "customer": customer, "serial": "B"}) == "two.yaml"
    abouts = [each.job.particulars for each in load_job(lab.workspace, str(path)).items]
    assert [(each.number, each.customer.name) for each in abouts] == [("C-2", "Example Customer"), ("C-3/A", customer)]
    with pytest.raises(MeasurandError, match="changed since it was opened"):
        correct(lab, shown, {"model": "M"})


def test_a_job_that_others_extend_is_extended_and_not_changed(lab):
    name = correct(lab, correctable(lab, "base.yaml"), {"number": "C-9", "remarks": "Of this item alone"})
    assert (lab.folder / "base.yaml").read_text() == FILES["base.yaml"]
    written = yaml.safe_load((lab.folder / name).read_text())
    assert (name, written["extends"]) == ("jobs/job-C-9.yaml", "../base.yaml")
    assert written["certificate"] == {"number": "C-9", "remarks": "Of this item alone"}


def test_advice_names_pages_and_fields():
    assert reworded("'measurand runs reject 7' takes it out") == "reject it on the page of run 7"
    assert reworded("widen --within", {"--within": "Alike within"}) == "widen “Alike within”"
