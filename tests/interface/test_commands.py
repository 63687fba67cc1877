"""The commands that read a standard, as a user calls them."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from measurand.cli.main import COMMANDS

ROOT = Path(__file__).resolve().parents[2]


def one_input(folder, value, u, title="x"):
    text = f"format: 1\ntitle: {json.dumps(title)}\ninputs:\n  x: {{value: {value} V, uncertainty: {{meter: {u} V}}}}\n"
    (folder / "one.yaml").write_text(text + "results:\n  x: {unit: V}\n", encoding="utf-8")


def test_budget_json_has_the_promised_fields(command):
    status, out, err = command("budget", "sum.yaml", "--format", "json")
    y = json.loads(out)["results"]["y"]
    assert (status, err) == (0, "")
    expected = {"value": 2, "u": 0.5, "U": 1, "k": 2, "u_a": 0.4, "u_b": 0.3, "dof": 4 * (0.5 / 0.4) ** 4}
    assert {name: y[name] for name in expected} == pytest.approx(expected)
    assert [(row["name"], row["sensitivity"]) for row in y["inputs"]] == [("a", 1), ("b", -1)]
    assert [row["share"] for row in y["sources"]] == pytest.approx([0.64, 0.36])
    assert [row["dof"] for row in y["sources"]] == [4, None]


def test_budget_table_keeps_the_unit_that_the_author_used(command):
    rows = {line.split()[0]: line.split() for line in command("budget", "sum")[1].splitlines() if line[:1].isalpha()}
    assert rows["b"] == ["b", "1.00", "V", "400", "mV", "normal", "A", "-1", "-0.40", "64.0"]


def test_a_result_is_called_exact_only_if_no_source_acts_on_it(command, folder):
    inputs = "inputs: {R: 2.2 mohm, x: {value: 0, uncertainty: {e: 0.1}}}"
    (folder / "two.yaml").write_text(
        f"format: 1\n{inputs}\nequations: {{w: 2 * R, y: x^2}}\nresults: {{w: mohm, y: {{}}}}"
    )
    lines = command("budget", "two.yaml")[1].splitlines()
    assert "w = 4.4 mohm (exact)" in lines
    assert "y = 0 ± 0, k = 2" in lines


def test_a_correlation_row_brings_the_shares_to_100(command, folder):
    text = (folder / "sum.yaml").read_text().replace("0.3 V", "1 V").replace("u: 400 mV, type: A, dof: 4", "u: 1 V")
    (folder / "sum.yaml").write_text(text + "correlations: [{between: [a, b], r: 0.9}]\n")
    lines = command("budget", "sum.yaml")[1].splitlines()
    assert [line.split()[-1] for line in lines if line.startswith(("a ", "b ", "corr"))] == ["500.0", "500.0", "-900.0"]


@pytest.mark.parametrize("form", ["table", "json", "csv", "md"])
@pytest.mark.parametrize(("value", "u", "stated"), [(0.99627, 0.05, "1.00 ± 0.10"), (9.996, 0.0498, "10.00 ± 0.10")])
def test_every_format_states_the_same_digits(command, folder, form, value, u, stated):
    one_input(folder, value, u)
    out = command("budget", "one.yaml", "--format", form)[1]
    assert stated in (json.loads(out)["results"]["x"]["stated"] if form == "json" else out)


@pytest.mark.parametrize("name", ["pvtt-34l", "nitrogen-facility", "piston-large", "gum-h1-end-gauge"])
def test_bundled_budgets_fit_80_columns_and_need_no_warning(command, name):
    status, out, err = command("budget", name, "--depth", 2)
    assert status == 0
    assert max(map(len, out.splitlines())) <= 80
    assert err == "" or name.startswith("gum")


def test_depth_opens_a_line_down_to_the_piston_gauges_area(command):
    assert "gauges.piston_gauge.A.calibration" in command("budget", "pvtt-677l", "--of", "rho_f", "--depth", 9)[1]


def test_of_opens_a_from_component_to_the_quantity_that_it_names(command):
    out = command("budget", "pvtt-677l", "--of", "gauges.transducer.calibration", "--format", "json")[1]
    pressure = json.loads(out)["results"]["gauges.piston_gauge.P"]
    assert pressure["u_rel"] == pytest.approx(17e-6, abs=0.5e-6)  # Wright 2003, Table A1


def test_users_text_stays_text_in_markdown_and_csv(command, folder):
    one_input(folder, 1, 0.1, title="<script>|*x*\x1b[2J")
    assert "&lt;script&gt;\\|\\*x\\* \\[2J" in command("budget", "one.yaml", "--format", "md")[1]
    (folder / "sum.yaml").write_text((folder / "sum.yaml").read_text().replace("meter", "'=1,\"2'"))
    rows = list(csv.DictReader(command("budget", "sum.yaml", "--depth", 2, "--format", "csv")[1].splitlines()))
    assert 'a.=1,"2' in [row["name"] for row in rows]
    assert not any(cell.startswith("=") for row in rows for cell in row.values())


def test_sweep_finds_where_u_stays_under_a_limit(command, folder):
    # U / x = 2 √(0.003² + (0.04 / x)²) is 1 % at x = 10.
    (folder / "ranged.yaml").write_text(
        "format: 1\nsettings: {x: {value: 50 V, range: [1 V, 100 V]}}\nresults: {y: {unit: V}}\n"
        "equations: {y: {is: x, uncertainty: {gain: 0.3 %, offset: 0.04 V}}}\n"
    )
    sweep = json.loads(command("budget", "ranged", "--sweep", "x", "--limit", "1 %", "--format", "json")[1])["sweep"]
    assert sweep["within_limit"]["y"] == [pytest.approx([10, 100])]
    assert sweep["points"][5]["value"] == pytest.approx(10)
    assert [row["share"] for row in sweep["points"][5]["results"]["y"]["inputs"]] == pytest.approx([0, 0.36, 0.64])
    for form in ("table", "md"):
        assert (
            "from 10 V to 100 V" in command("budget", "ranged", "--sweep", "x", "--limit", "1 %", "--format", form)[1]
        )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["budget", "pvtt-677"], "did you mean 'pvtt-677l'"),
        (["budgte", "sum.yaml"], "did you mean 'budget'"),
        (["budget", "pvtt-677l", "--set", "flow=3000 slm"], "outside its range"),
        (["budget", "pvtt-677l", "--case", "maximum"], "maximum-flow"),
        (["budget", "sum.yaml", "--set", "a=3"], "needs a unit"),
        (["budget", "sum.yaml", "--set", "a=3 kg"], "cannot be given in kg"),
        (["budget", "sum.yaml", "--set", "y=3 V"], "is computed"),
        (["budget", "sum.yaml", "--set", "a"], "not a name and a value"),
        (["budget", "sum.yaml", "--of", "z"], "no quantity 'z'"),
        (["budget", "sum.yaml", "--mc", "many"], "not a whole number"),
        (["budget", "sum.yaml", "--sweep", "a"], "no range"),
        (["budget", "."], "neither a file"),
        (["new", "sum"], "exists already"),
        (["new", "nowhere/mine"], "No such file"),
    ],
)
def test_bad_input_gets_its_cause_and_no_number(command, words, cause):
    status, out, err = command(*words)
    assert (status, out) == (2, "")
    assert cause in err


def test_a_new_file_is_valid_and_an_edit_shows(command, folder):
    assert command("new", "mine")[0] == 0
    assert command("check", "mine.yaml") == (0, "mine.yaml: ok\n", "")
    path = folder / "mine.yaml"
    path.write_text(path.read_text(encoding="utf-8").replace("22 degC", "20 degC"), encoding="utf-8")
    assert json.loads(command("budget", "mine.yaml", "--format", "json")[1])["results"]["q"]["value"] == pytest.approx(
        10
    )


@pytest.mark.parametrize("base", ["pvtt-34l", "nitrogen-facility", "piston-small", "sum.yaml"])
def test_a_file_from_another_is_the_same_model_with_or_without_its_comments(command, folder, base):
    def results(name):
        return json.loads(command("budget", name, "--format", "json")[1])["results"]

    command("new", "mine", "--from", base)
    assert results("mine.yaml") == results(base)
    head, _, shown = (folder / "mine.yaml").read_text(encoding="utf-8").partition("under `uses`.\n")
    uncommented = "\n".join(line.removeprefix("# ") for line in shown.splitlines())
    (folder / "mine.yaml").write_text(head + "\n" + uncommented, encoding="utf-8")
    assert results("mine.yaml") == results(base)


def test_check_finds_errors_in_every_case_and_file_at_once(command, folder):
    (folder / "sum.yaml").write_text((folder / "sum.yaml").read_text() + "cases:\n  bad: {inputs: {a: 3 kg}}\n")
    status, out, err = command("check", "sum.yaml", "missing.yaml")
    assert status == 2
    assert "sum.yaml:7:10: error" in err
    assert "missing.yaml: 1 error" in out


def test_validate_fails_on_a_copy_with_one_input_spoiled(command, folder):
    for family in ("pvtt", "gases"):
        shutil.copytree(ROOT / "standards" / family, folder / family)
    assert command("validate", "pvtt/tank-677l.yaml")[0] == 0
    gauge = folder / "pvtt" / "piston-gauge.yaml"
    gauge.write_text(gauge.read_text(encoding="utf-8").replace("u: 12 ppm", "u: 14 ppm"), encoding="utf-8")
    status, out, _ = command("validate", "pvtt/tank-677l.yaml", "--format", "json")
    checks = json.loads(out)["checks"]
    assert status == 1
    assert {check["id"]: check["status"] for check in checks}["pvtt.a1.area.u"] == "fails"
    assert len({check["id"] for check in checks}) == len(checks)


def test_list_names_the_six_standards_with_their_cases(command):
    listed = {entry["name"]: entry for entry in json.loads(command("list", "--format", "json")[1])["standards"]}
    assert {"pvtt-34l", "pvtt-677l", "nitrogen-facility", "piston-small", "piston-medium", "piston-large"} <= set(
        listed
    )
    assert "maximum-flow" in listed["pvtt-34l"]["cases"]
    assert "collection" not in listed


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example(command, name):
    status, out, _ = command(name, "--help")
    assert status == 0
    assert f"measurand {name}" in out.partition("example:")[2]
