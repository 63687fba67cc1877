"""Every example in the manual runs as written, and prints what the manual says that it prints.

Each page is followed from top to bottom, in an empty folder of its own:

- A block whose first line is `# NAME.yaml` or `# NAME.csv` is saved under that name. With `, continued` it is appended.
- A `python` block is run, and so is each line of an `sh` block. It must exit with 0.
- What the page shows of a result must be in what the last block printed, in the same order. That is each line of an
  `output` block, where `...` stands for what is left out, and each figure in **bold**.
- A `console` block is not run: it needs a real rig, a second terminal or minutes of time.
"""

import contextlib
import io
import json
import math
import re
import shlex
from pathlib import Path

import GTC
import pytest
from pypdf import PdfReader

from measurand.cli import main
from measurand.cli.main import COMMANDS

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
LAB_YEAR = ROOT / "docs" / "lab-year.md"
MOST_WORDS = 35_000

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"# ([\w.-]+\.(?:yaml|csv))(, continued)?\n")
BOLD_FIGURE = re.compile(r"\*\*([-+(]?\d[^*]*)\*\*")


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


def page_name(page):
    return page.relative_to(ROOT).as_posix()


def run_example(kind, text):
    """Gives all that it printed. It runs in this process, since a new one takes seconds to load the libraries."""
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        if kind == "python":
            exec(text, {})
        else:
            for line in text.splitlines():
                program, *words = shlex.split(line, comments=True)
                assert program == "measurand", "an example must work in any shell"
                assert main(words) == 0, f"{line}\n{printed.getvalue()}"
    return printed.getvalue()


def first_missing(quotations, printed):
    """The first that is not printed after the one before it. Blanks may differ, and a number must be whole."""
    position = 0
    for quotation in filter(str.strip, quotations):
        words = r"\s+".join(map(re.escape, quotation.split()))
        found = re.compile(rf"(?<![\w.+-]){words}(?!\.?\d)").search(printed, position)
        if not found:
            return quotation
        position = found.end()
    return None


def follow(page):
    """Does what a reader of the page does, in the working folder."""
    pieces = BLOCK.split(page.read_text(encoding="utf-8"))
    assert not BOLD_FIGURE.search(pieces[0]), "a figure in bold needs an example above it"
    printed = ""
    for kind, text, prose in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        if named := FILE_NAME.match(text):
            with Path(named[1]).open("a" if named[2] else "w", encoding="utf-8") as file:
                file.write(text)
        elif kind in ("sh", "python"):
            printed = run_example(kind, text)
        elif kind == "output":
            assert first_missing(re.split(r"\n|\.\.\.", text), printed) is None, printed
        assert first_missing(BOLD_FIGURE.findall(prose), printed) is None, printed


@pytest.mark.parametrize("page", [page for page in PAGES if page != LAB_YEAR], ids=page_name)
def test_examples_run_and_print_what_is_shown(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow(page)


@pytest.mark.parametrize("shown", ["```output\n{}\n```\n", "It is **{}**.\n"])
@pytest.mark.parametrize("wrong", ["1.3 kPa", "25 kPa", "1.2", "1.25 Pa"])
def test_a_wrong_figure_is_noticed(shown, wrong, tmp_path):
    page, example = tmp_path / "page.md", "```python\nprint('U =  1.25  kPa')\n```\n"
    page.write_text(example + shown.format("1.25 kPa"), encoding="utf-8")
    follow(page)
    page.write_text(example + shown.format(wrong), encoding="utf-8")
    with pytest.raises(AssertionError):
        follow(page)


def true_over_indicated_flow(correction, drift):
    """Of the master meter in the laboratory's year, in GTC. The scale's correction and drift are in kg, at 100 kg."""
    mass = 100 + GTC.ureal(correction, 0.020 / 2) + GTC.ureal(0, drift / math.sqrt(3))
    diverter, points = GTC.ureal(1, 0.0001), []
    for time, shown in ((200, (0.50106, 0.50119)), (50, (2.0047, 2.0042)), (20, (5.0109, 5.0118))):
        points.append(GTC.type_a.estimate(shown) * time * diverter / (1.00105 * mass))
    return GTC.ureal(1, 0.0002 / math.sqrt(3)) / GTC.function.mean(points)


def test_a_laboratorys_year_agrees_with_the_whole_chain_in_gtc(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    follow(LAB_YEAR)

    def ask(*words):
        assert main([*words, "--format", "json"]) == 0
        return json.loads(capsys.readouterr().out)

    issued = ask("calibrate", "last", "--recorded")
    assert (issued["failed_tries"], [each["run"] for each in issued["rejected"]]) == (1, [8])
    moved = next(e for e in ask("impact", "weighing.yaml", "--sensor", "SC-9")["certificates"] if e["number"] == "C-1")
    amended = " ".join(" ".join(page.extract_text() for page in PdfReader("C-1-A.pdf").pages).split())
    before, after = true_over_indicated_flow(0.020, 0.012), true_over_indicated_flow(-0.150, 0.170)
    for point, move in zip(issued["points"], moved["points"], strict=True):
        first, second = (point["x"] / (1.0027 * float(point["setting"].split()[0]) * each) for each in (before, after))
        assert (point["value"], point["u_shared"]) == pytest.approx((first.x, first.u), rel=1e-4 * first.u, abs=1e-9)
        assert (move["new_value"], move["outcome"], move["new_outcome"]) == (pytest.approx(second.x), "pass", "fail")
        assert second.x == pytest.approx(1.0037, abs=0.0003)  # The simulated meter's true factor.
        assert f"{second.x:.4f} {2 * math.hypot(second.u, point['u_repeatability']):.4f}" in amended
    assert "Master meter MM-1 W-1-A" in amended
    register = [(each["number"], each["status"]) for each in ask("register")["certificates"]]
    assert register == [("W-1", "replaced"), ("C-1", "replaced"), ("W-1-A", "valid"), ("C-1-A", "valid")]


def test_the_readmes_commands_mean_the_same_in_cmd_and_powershell_5():
    """Only its `console` blocks are for a POSIX shell alone."""
    commands = "".join(text for kind, text in blocks(ROOT / "README.md") if kind in ("sh", "bat"))
    assert "measurand budget" in commands
    assert re.findall(r"[#&'$%^`;]|\\$", commands, re.MULTILINE) == []


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", BLOCK.sub("", page.read_text(encoding="utf-8"))
    ):
        other = page.parent / target if target else page
        assert other.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)$", BLOCK.sub("", other.read_text(encoding="utf-8")), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings], anchor


def test_the_manual_stays_short():
    assert sum(len(page.read_text(encoding="utf-8").split()) for page in PAGES) <= MOST_WORDS


def test_every_page_is_listed_for_a_reader():
    index = (ROOT / "README.md").read_text(encoding="utf-8").partition("## Manual")[2]
    assert [page_name(page) for page in PAGES[1:] if f"]({page_name(page)})" not in index] == []


def keys_in(schema):
    if isinstance(schema, dict):
        yield from schema.get("properties", ())
        schema = list(schema.values())
    if isinstance(schema, list):
        for part in schema:
            yield from keys_in(part)


def test_every_command_option_and_key_is_named():
    names = set(COMMANDS)
    for command in COMMANDS:
        with contextlib.redirect_stdout(io.StringIO()) as printed, pytest.raises(SystemExit):
            main([command, "--help"])
        usage = printed.getvalue().partition("\n\n")[0]  # It leaves out other spellings of an option.
        names.update(re.findall(r"--[a-z-]+", usage))
    for file in (ROOT / "schemas").glob("*.json"):
        names.update(keys_in(json.loads(file.read_text(encoding="utf-8"))))
    manual = " ".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert names - set(re.findall(r"[\w-]+", manual)) == set()
