"""Models so large that the work is arranged otherwise. The figures are checked against closed forms."""

import json
import math
import re

import openpyxl
import pytest

import measurand

LINKS = 210


@pytest.fixture(scope="module")
def walk(tmp_path_factory):
    """A random walk with a common gain: cn = g (x0 + ... + xn), and every cn is a result."""
    lines = ["format: 1", "inputs:", "  g: {value: 1, uncertainty: {own: 0.01}}"]
    lines += [f"  x{n}: {{value: 1, uncertainty: {{own: 0.1}}}}" for n in range(LINKS)]
    lines += ["equations:", "  c0: g * x0", *(f"  c{n}: c{n - 1} + g * x{n}" for n in range(1, LINKS))]
    lines += [f"  back: c{LINKS - 1} / g", "results:", *(f"  c{n}: {{k: 2}}" for n in range(LINKS))]
    path = tmp_path_factory.mktemp("walk") / "walk.yaml"
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def covariance(first, second):
    return 0.1**2 * (min(first, second) + 1) + 0.01**2 * (first + 1) * (second + 1)


def correlation(first, second):
    return covariance(first, second) / math.sqrt(covariance(first, first) * covariance(second, second))


def test_json_has_every_result_and_every_pair(walk, call_main):
    fields = json.loads(call_main("budget", walk, "--format", "json")[1], parse_constant=pytest.fail)
    expected = [math.sqrt(covariance(n, n)) for n in range(LINKS)]
    assert [result["u"] for result in fields["results"].values()] == pytest.approx(expected, rel=1e-12)
    pairs = [(a, b) for a in range(LINKS) for b in range(a + 1, LINKS)]
    assert [each["between"] for each in fields["correlations"]] == [[f"c{a}", f"c{b}"] for a, b in pairs]
    assert all(
        math.isclose(each["r"], correlation(*pair)) for each, pair in zip(fields["correlations"], pairs, strict=True)
    )
    budgets = measurand.load(walk).budget()
    assert fields == budgets.to_dict()
    assert budgets.correlations[1] == (("c0", "c2"), pytest.approx(correlation(0, 2)))


def test_text_lists_the_strongest_pairs_and_counts_the_rest(walk, call_main):
    lines = call_main("budget", walk)[1].partition("Correlations between results\n")[2].splitlines()
    assert lines[0].split() == ["c208,", "c209", f"{correlation(208, 209):.3f}"]
    assert f"the other {math.comb(LINKS, 2) - 20} too" in lines[20]


def test_an_error_cancels_across_a_long_chain(walk):
    back = measurand.load(walk).budget(of=[f"c{LINKS - 1}", "back"])["back"]
    assert back.u == pytest.approx(0.1 * math.sqrt(LINKS))
    assert next(row.contribution for row in back.sources if row.name == "g.own") == 0


def test_an_audit_says_when_it_runs_fewer_trials(walk, call_main):
    fields = json.loads(call_main("audit", walk, "--format", "json", "--of", "c0")[1])
    assert fields["results"]["c0"]["monte_carlo"]["trials"] == 200_000
    assert any("200000 trials and not a million" in warning for warning in fields["warnings"])


def test_fewer_trials_refute_first_order_only_beyond_chance(tmp_path, call_main):
    """Of 200 linear results none is contradicted, but the square of an error is."""
    lines = ["format: 1", "inputs:", *(f"  x{n}: {{value: 1, uncertainty: {{own: 0.98}}}}" for n in range(200))]
    lines += ["equations: {y: x0^2}", "results:", "  y: {k: 2}", *(f"  x{n}: {{k: 2}}" for n in range(200))]
    (tmp_path / "many.yaml").write_text("\n".join(lines), encoding="utf-8")
    findings = json.loads(call_main("audit", tmp_path / "many.yaml", "--format", "json")[1])["findings"]
    assert [found["result"] for found in findings if found["question"] == "monte_carlo"] == ["y"]


def test_a_workbook_gives_most_results_a_line(walk, call_main, tmp_path):
    call_main("report", walk, "--of", "c0", *(f"--of=x{n}" for n in range(60)), "-o", tmp_path / "book.xlsx")
    last = openpyxl.load_workbook(tmp_path / "book.xlsx", data_only=True, read_only=True)["41 others"]
    assert [(row[0], row[3]) for row in last.values][-1] == ("x59", pytest.approx(0.1))


def test_of_many_corners_only_the_near_one_gets_a_warning(tmp_path):
    values = [0.15 if n == 17 else 0.25 for n in range(40)]
    lines = [
        "format: 1",
        "inputs:",
        *(f"  x{n}: {{value: {x}, uncertainty: {{a: 0.06, b: 0.08}}}}" for n, x in enumerate(values)),
    ]
    lines += [
        "equations:",
        *(f"  a{n}: abs(x{n})" for n in range(40)),
        "  y: " + " + ".join(f"a{n}" for n in range(40)),
    ]
    (tmp_path / "corners.yaml").write_text("\n".join([*lines, "results: {y: {k: 2}}"]), encoding="utf-8")
    (warning,) = measurand.load(tmp_path / "corners.yaml").budget().warnings
    assert "'a17' changes branch" in warning


def test_a_large_dossier_is_abridged_and_says_so(tmp_path, call_main):
    """One input of 1100 has half of the variance. The smallest is read by a sensor whose date must still be judged."""
    lines = ["format: 1", "sensors: {idle: {serial: S-1, due: 2999-01-01, uncorrelated: {noise: 1e-9}}}"]
    lines += ["readings: {r: {sensor: idle, nominal: 0}}", "inputs:", "  big: {value: 1, uncertainty: {own: 3.3}}"]
    lines += [f"  x{n}: {{value: 1, uncertainty: {{own: 0.1}}}}" for n in range(1089)]
    lines += ["equations:", "  y: r + " + " + ".join(f"x{n}" for n in range(1089)) + " + big", "results: {y: {k: 2}}"]
    (tmp_path / "many.yaml").write_text("\n".join(lines), encoding="utf-8")
    assert call_main("report", tmp_path / "many.yaml", "--mc", 1000, "-o", tmp_path / "many.html")[0] == 0
    page = (tmp_path / "many.html").read_text(encoding="utf-8")
    words = " ".join(re.sub("<[^>]*>", " ", page).split())
    assert "This dossier is abridged" in words
    assert "y = 1090.0 ± 9.3" in words
    # Twenty lines are shown. The others have 1070 times 0.1², of a variance of twice 3.3².
    assert re.search(r"1071 others 3\.3 .{0,12} 49\.1", words)
    assert "idle, on 2999-01-01" in words
    assert set(re.findall('href="#([^"]+)"', page)) <= set(re.findall('id="([^"]+)"', page))
    assert len(page) < 300_000
