"""The worked examples of the GUM, its first supplement, EA-4/02 and NIST's StRD."""

import json

import pytest

import measurand
from measurand.model import bundle

EXAMPLES = sorted(name for name, path in bundle.standards().items() if path.parent.name == "gum")
# These have only their published values, which their own files check.
PUBLISHED_ONLY = {"strd-filip", "strd-longley", "gum-h5-zener", "iso28037-correlated-line", "iso6143-gas-analyser"}
WITH_REFERENCE = [name for name in EXAMPLES if name not in PUBLISHED_ONLY]


@pytest.fixture
def reference(shared):
    return json.loads((shared / "examples/reference/expected.json").read_text(encoding="utf-8"))


def monte_carlo_figures(result):
    return {
        "mc.mean": result.mean,
        "mc.u": result.u,
        "mc.low": result.interval[0],
        "mc.high": result.interval[1],
        "mc.shortest_low": result.shortest[0],
        "mc.shortest_high": result.shortest[1],
    }


def expected(check):
    return pytest.approx(check["expected"], rel=0, abs=check["tolerance"])


@pytest.mark.parametrize("name", EXAMPLES)
def test_published_figures_hold(name):
    checks = measurand.validate(name)
    assert checks
    assert [check.id for check in checks if check.status not in {"agrees", "within_tolerance"}] == []


def test_every_reference_example_is_bundled(reference):
    assert sorted(reference) == WITH_REFERENCE


@pytest.mark.parametrize("name", WITH_REFERENCE)
def test_first_order_figures(name, reference):
    budget = measurand.load(name).budget()
    checks = [check for check in reference[name]["checks"] if not check["figure"].startswith("mc.")]
    assert checks
    for check in checks:
        assert getattr(budget[check["result"]], check["figure"]) == expected(check), check


@pytest.mark.parametrize("name", WITH_REFERENCE)
def test_correlations_between_results(name, reference):
    budget = measurand.load(name).budget()
    found = {frozenset(pair.between): pair.r for pair in budget.correlations}
    assert all(abs(r) <= 1 for r in found.values())
    for pair in reference[name]["correlations"]:
        r = pytest.approx(pair["r"], rel=0, abs=pair["tolerance"])
        assert found[frozenset(pair["between"])] == r, pair


def test_monte_carlo_figures(reference):
    compared = 0
    for name, example in reference.items():
        checks = [check for check in example["checks"] if check["figure"].startswith("mc.")]
        if not checks:
            continue
        results = measurand.load(name).monte_carlo(trials=1_000_000, seed=1)
        for check in checks:
            figure = monte_carlo_figures(results[check["result"]])[check["figure"]]
            assert figure == expected(check), (name, check)
            compared += 1
    assert compared


@pytest.mark.parametrize(("name", "result"), [("jcgm101-mass", "dm"), ("jcgm101-loss-zero", "dY")])
def test_jcgm101_finds_first_order_invalid(name, result):
    # JCGM 101:2008, 9.3 and 9.4.2: first order misses 29 % of u in one, and all of it in the other.
    assert not measurand.load(name).monte_carlo(trials=200_000, seed=1)[result].agrees
