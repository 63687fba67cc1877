"""Every example in the manual runs as written, each page in an empty folder of its own."""

import json
import math
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import GTC
import pytest
from pypdf import PdfReader

from measurand.cli import main

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"# ([\w.-]+\.(?:yaml|csv))\n")
LAB_YEAR = ROOT / "docs" / "lab-year.md"

needs_bash = pytest.mark.skipif(shutil.which("bash") is None, reason="the examples are written for bash")


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


def page_name(page):
    return page.relative_to(ROOT).as_posix()


def run_examples(page, tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for kind, text in blocks(page):
        if named := FILE_NAME.match(text):
            (tmp_path / named[1]).write_text(text, encoding="utf-8")
        elif kind in ("sh", "python"):
            command = ["bash", "-ec", text] if kind == "sh" else [sys.executable, "-c", text]
            done = subprocess.run(
                command, cwd=tmp_path, env=environment, stdin=subprocess.DEVNULL, capture_output=True, check=False
            )
            assert done.returncode == 0, f"{text}\n{done.stderr.decode()}"


@needs_bash
@pytest.mark.parametrize(
    "page", [p for p in PAGES if p != LAB_YEAR and {"sh", "python"} & {kind for kind, _ in blocks(p)}], ids=page_name
)
def test_examples_run(page, tmp_path):
    run_examples(page, tmp_path)


def true_over_indicated_flow(correction, drift):
    """Of the master meter in the laboratory's year, in GTC. The scale's correction and drift are in kg, at 100 kg."""
    mass = 100 + GTC.ureal(correction, 0.020 / 2) + GTC.ureal(0, drift / math.sqrt(3))
    diverter, points = GTC.ureal(1, 0.0001), []
    for time, shown in ((200, (0.50106, 0.50119)), (50, (2.0047, 2.0042)), (20, (5.0109, 5.0118))):
        points.append(GTC.type_a.estimate(shown) * time * diverter / (1.00105 * mass))
    return GTC.ureal(1, 0.0002 / math.sqrt(3)) / GTC.function.mean(points)


@needs_bash
def test_a_laboratorys_year_agrees_with_the_whole_chain_in_gtc(tmp_path, monkeypatch, capsys):
    run_examples(LAB_YEAR, tmp_path)
    monkeypatch.chdir(tmp_path)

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
