"""What `validate` claims of the three papers, against model-labelled readings of them."""

import csv
import re
from collections import Counter
from pathlib import Path

import pytest

import measurand
from measurand.model import bundle


@pytest.fixture(scope="module")
def checks():
    every = measurand.validate()
    by_id = {check.id: check for check in every}
    assert len(by_id) == len(every) > 0
    return by_id


def rows(shared, name):
    with (shared / "published" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_nothing_fails(checks):
    assert [name for name, check in checks.items() if check.status == "fails"] == []


def test_the_readme_counts_what_was_computed(checks):
    counts = Counter(check.status for check in checks.values() if check.kind == "computed")
    readme = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
    claim = re.search(r"`measurand validate` computes.*?errata", readme, re.DOTALL)[0]
    stated = [int(number) for number in re.findall(r"\d+", claim)]
    assert stated == [counts.total(), counts["agrees"], counts["within_tolerance"], counts["erratum"]]


@pytest.mark.parametrize("paper", ["pvtt", "nitrogen", "piston"])
def test_every_figure_that_follows_from_others_is_checked(checks, shared, paper):
    derived = {row["id"] for row in rows(shared, paper) if row["kind"] in ("derived", "rounding", "discrepancy")}
    assert derived
    assert derived <= checks.keys()


def test_errata_have_their_causes_and_the_false_ones_pass(checks, shared):
    withdrawn = ("no error", "rounding")
    causes = {row["id"]: row["cause"] for row in rows(shared, "errata") if row["cause"] not in withdrawn}
    # 2.3 g/s is the first paper's 138 g/min, rightly converted.
    causes["pvtt.jfe_text.comparison_mass_flow_max"] = "inherited"
    found = {name: check.cause.replace("-", " ") for name, check in checks.items() if check.status == "erratum"}
    assert found == causes


def test_errata_of_one_fault_share_a_root(checks, shared):
    pairs = {(row["root"], checks[row["id"]].root) for row in rows(shared, "errata") if checks[row["id"]].root}
    assert len(pairs) == len({label for label, _ in pairs}) == len({root for _, root in pairs})


def test_nothing_counts_as_computed_that_the_reading_does_not(checks, shared):
    labels = {row["id"]: row["kind"] for row in rows(shared, "agreements")}
    counted = {label for name, label in labels.items() if checks[name].kind == "computed"}
    assert counted == {
        "computed",
        "worked example",
    }


def test_of_the_bundled_files_warnings_only_that_of_simulated_data_is_dropped(tmp_path, monkeypatch):
    (tmp_path / "made-up.yaml").write_text(
        """
format: 1
simulated: true
inputs: {x: {observations: [1, 1, 1], unit: m}}
equations: {y: 2 * x}
results: {y: {unit: m}}
published: [{id: y, source: Made up, figure: y, printed: 2 m}]
""",
        encoding="utf-8",
    )
    with pytest.warns(measurand.MeasurandWarning) as named:
        measurand.validate(tmp_path / "made-up.yaml")
    monkeypatch.setattr(bundle, "STANDARDS", tmp_path)
    monkeypatch.setattr(bundle, "standards", lambda: {"made-up": tmp_path / "made-up.yaml"})
    with pytest.warns(measurand.MeasurandWarning) as bare:
        measurand.validate()
    assert ["simulated" in str(each.message) for each in named].count(True) == 1
    assert ["simulated" in str(each.message) for each in bare] == [False]
