"""A dossier's symbolic coefficients come from the cache only for the very model that they were found for."""

import measurand
from measurand.codegen.typeset import coefficients
from measurand.features.dossier.gathering import gather
from measurand.model.notation import on_one_line

MODEL = """
format: 1
inputs:
  a: {value: 2, uncertainty: {e: 0.1}}
  b: {value: 3, uncertainty: {e: 0.1}}
equations: {y: a * b}
cases:
  summed: {equations: {y: a + b}}
results: {y: {}}
"""


def slope_in_a(path, **options):
    dossier = gather(measurand.load(path, **options), trials=1000)
    (line,) = (line for line in dossier.stages[dossier.results[0]].lines if line.name == "a")
    return on_one_line(line.coefficient).partition(" = ")[2].replace(" ", "")


def test_an_edit_and_a_case_are_seen_and_a_repeat_needs_no_sympy(tmp_path, monkeypatch):
    (path := tmp_path / "model.yaml").write_text(MODEL)
    assert slope_in_a(path) == "b"
    assert slope_in_a(path, case="summed") == "1"
    path.write_text(MODEL.replace("a * b", "b - a"))
    assert slope_in_a(path) == "−1"
    monkeypatch.delattr(coefficients, "coefficients")
    assert slope_in_a(path, set={"a": "5"}) == "−1"
