"""Reviewing in the browser: runs, checks, and a certificate from draft to amendment."""

import datetime
import io
import json
import re
import runpy
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pypdf
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from playwright.sync_api import expect

from measurand.cli import main
from measurand.workflows.runs.records import DEFAULT_STORE, Records

FILES = runpy.run_path(str(Path(__file__).parents[1] / "features/calibration/conftest.py"))["FILES"]
MARKUP = "<img src=x onerror=alert(1)> **Door**"
PASSWORD = "correct horse"


def write_job(folder, number="C-1", more=""):
    (folder / "job.yaml").write_text(f"format: 1\nextends: base.yaml\ncertificate: {{number: {number}}}\n{more}")


@pytest.fixture(scope="module")
def recorded(bench, tmp_path_factory):
    """A copy of a store with a calibration in runs 1 to 8, and the standard alone in runs 9 to 18."""
    capture = "  - capture: {name: steady, channels: [rate], rate: 50 Hz, for: 1 s}\n"
    for name, text in FILES.items():
        text = text.replace("    correlated:", "    serial: S-1\n    due: 2020-01-01\n    correlated:")
        text = text.replace("    correlated:", "    uncorrelated: {noise: 0.01 g/s}\n    correlated:")
        (bench.folder / name).write_text(text + capture * (name == "bench.yaml"))
    write_job(bench.folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(bench.folder)
        assert main(["calibrate", "job.yaml", "--seed", "1"]) == 0
        assert main(["run", "bench.yaml", "--seed", "1", "--repeat", "10"]) == 0
    return shutil.copy(bench.folder / DEFAULT_STORE, tmp_path_factory.mktemp("store"))


@pytest.fixture
def folder(bench, recorded, monkeypatch):
    monkeypatch.chdir(bench.folder)
    shutil.copy(recorded, DEFAULT_STORE)
    write_job(bench.folder)
    return bench.folder


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def download(page, name):
    with page.expect_download() as started:
        press(page, name)
    return started.value.path().read_bytes()


def choose(page, label, option):
    page.locator(".q-select:visible", has_text=label).first.click()
    page.get_by_role("option", name=option).click()


def squeezed(text):
    return "".join(text.split())


def test_a_lab_without_runs_says_so_and_gets_no_store(folder, visit):
    (folder / DEFAULT_STORE).unlink()
    page = visit("/review")
    expect(page.get_by_text("No runs are recorded yet")).to_be_visible()
    for part, words in (("Comparison", "no complete runs"), ("Register", "No certificate has been issued")):
        page.get_by_role("link", name=part).click()
        expect(page.get_by_text(words)).to_be_visible()
    assert not (folder / DEFAULT_STORE).exists()


def test_a_run_is_shown_as_the_command_shows_it_and_is_rejected_once(folder, visit, call_main):
    page = visit("/review")
    expect(page.get_by_text("SIMULATED", exact=True)).to_have_count(18)
    press(page, "Verify the record")
    expect(page.get_by_text(call_main("runs", "verify")[1].splitlines()[1])).to_be_visible()
    page.get_by_label("Find", exact=True).fill("bench")
    expect(page.get_by_text("10 runs", exact=True)).to_be_visible()
    page.get_by_role("link", name="9", exact=True).click()
    expect(page.locator("svg.wide")).to_contain_text("Capture steady")
    assert squeezed(page.locator(".record").inner_text()) == squeezed(call_main("runs", "show", 9)[1])

    press(page, "Replay…")
    page.get_by_label("Reason").fill("An audit")
    press(page, "Replay this run")
    expect(page.locator(".replayed")).to_contain_text("This agrees with the recorded result.")
    expect(page.get_by_role("dialog")).to_have_count(0)

    press(page, "Reject…")
    press(page, "Reject this run")
    expect(page.get_by_role("alert")).to_contain_text("only with a reason")
    page.get_by_label("Reason").fill(MARKUP)
    page.get_by_label("Your name").fill("Ann")
    page.get_by_role("button", name="Reject this run").dblclick()
    expect(page.locator(".record").get_by_text("REJECTED by Ann")).to_contain_text(MARKUP)
    expect(page.get_by_role("alert")).to_have_count(0)
    with Records() as records:
        assert [entry.body for entry in records.stored(9).of_kind("rejection")] == [{"reason": MARKUP, "by": "Ann"}]
        (replay,) = records.stored(9).of_kind("recalculation")
    assert (replay.body["reason"], replay.body["agrees"]) == ("An audit", True)


def test_a_point_is_measured_again_in_the_store_that_holds_it(folder, visit):
    other = shutil.copy(DEFAULT_STORE, "other.sqlite")
    page = visit("/review/calibration?run=1&store=other.sqlite")
    press(page, "Measure again…")
    choose(page, "What to measure", "Point 2")
    page.get_by_label("Reason").fill("A fitting leaked")
    page.get_by_label("Operator").fill("Ann")
    page.get_by_role("button", name="Measure again", exact=True).dblclick()
    page.wait_for_url(lambda url: "/run" in url and "/review" not in url)
    press(page, "Review")
    page.wait_for_url(lambda url: "run=20&store=other.sqlite" in url)
    with Records() as records:
        assert len(records.numbers()) == 18
    with Records(other) as records:
        runs = [records.summary(number) for number in records.numbers()]
    assert {run.id: run.rejection[:2] for run in runs if run.rejected} == dict.fromkeys(
        (3, 4), ("A fitting leaked", "Ann")
    )
    assert [(run.notes["point"], run.status, run.operator) for run in runs[18:]] == [(2, "complete", "Ann")] * 2


def test_damage_and_a_store_outside_the_folder_are_refused(folder, visit):
    with closing(sqlite3.connect(DEFAULT_STORE)) as store, store:
        for (trigger,) in store.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            store.execute(f"DROP TRIGGER {trigger}")
        store.execute("UPDATE entries SET at = '2001' WHERE run = 2 AND kind = 'sample'")
    page = visit("/review")
    press(page, "Verify the record")
    expect(page.get_by_role("alert").first).to_contain_text("NOT intact: run 2")
    expect(visit("/review/draft?run=8").get_by_role("alert").first).to_contain_text("NOT intact")
    expect(visit("/review?store=../other.sqlite").get_by_role("alert")).to_contain_text("outside the lab's folder")


def test_a_chart_and_a_comparison_have_the_commands_figures(folder, visit, call_main):
    def expect_figures_of(*command):
        printed = call_main(*command)[1]
        expect(page.locator(".figures")).to_contain_text(
            printed.splitlines()[2 if "compare" in command else 1].split()[-1]
        )
        assert squeezed(page.locator(".figures").inner_text()) == squeezed(re.sub("-{3,}", "", printed))

    rows = "".join(f"2026-01-{day:02},{10 + day % 3 / 100}\n" for day in range(1, 9))
    (folder / "days.csv").write_text(f"Day,Rate [g/s]\n{rows}")
    page = visit("/review/chart")
    page.get_by_label("Baseline").fill("6")
    press(page, "Draw the chart")
    expect_figures_of("chart", "9-18", "--baseline", 6)
    assert b"Control chart of mdot" in download(page, "Download the plot as SVG")
    choose(page, "bench, SIMULATED", "data file")
    choose(page, "Runs: file", "days.csv")
    page.get_by_label("Column of dates").fill("Day")
    press(page, "Draw the chart")
    expect_figures_of("chart", "days.csv", "--baseline", 6, "--dates", "Day")
    expect(page.locator(".chart svg.wide")).to_contain_text("2026-01-03")

    page = visit("/review/compare")
    page.get_by_label("First: numbers").fill("../9")
    press(page, "Compare")
    expect(page.get_by_role("alert")).to_contain_text("does not give runs")
    page.get_by_label("First: numbers").fill("9-13")
    page.get_by_label("Second: numbers").fill("14-18")
    press(page, "Compare")
    expect_figures_of("compare", "9-13", "14-18")
    choose(page, "Second", "data file")
    choose(page, "Second: file", "days.csv")
    choose(page, "Its rows are", "bench.yaml")
    page.get_by_role("group", name="mdot").locator(".q-select").click()
    page.get_by_role("option", name="Rate").click()
    page.get_by_label("Alike within").fill("5 %")
    press(page, "Compare")
    flags = "--standard", "bench.yaml", "--column", "mdot=Rate", "--within", 5
    expect_figures_of("compare", "9-13", "days.csv", *flags)


def write_key(path):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=Example Laboratory")
    span = [datetime.datetime.now(datetime.UTC) + datetime.timedelta(days) for days in (-1, 1)]
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, *span).sign(key, hashes.SHA256())
    locked = serialization.BestAvailableEncryption(PASSWORD.encode())
    path.write_bytes(pkcs12.serialize_key_and_certificates(b"lab", key, certificate, None, locked))


def test_a_certificate_goes_from_draft_to_issue_and_amendment(folder, bench, visit, call_main):
    def register():
        return json.loads(call_main("register", "--format", "json")[1])["certificates"]

    write_key(folder / "key.p12")
    page = visit("/review/calibrations")
    page.get_by_role("link", name="Gauge, serial 007").click()
    press(page, "Read the draft")
    paper, refusal = page.locator(".paper"), page.get_by_role("alert")
    expect(paper).to_contain_text("DRAFT")
    assert "DRAFT" in pypdf.PdfReader(io.BytesIO(download(page, "Download the draft"))).pages[0].extract_text()

    page.get_by_label("Issued by").fill("Ann")
    press(page, "Issue the certificate")
    expect(refusal).to_contain_text("give “Deviation”")
    page.get_by_label("Deviation").fill(MARKUP)
    page.get_by_label("Reviewed by").fill("Bea")
    expect(paper).to_contain_text(MARKUP)
    expect(paper).to_contain_text("Bea")
    write_job(folder, more="customer: {name: Another Customer}")
    press(page, "Issue the certificate")
    expect(refusal).to_contain_text("It differs in: customer")
    press(page, "Refresh the draft")
    expect(paper).to_contain_text("Another Customer")
    choose(page, "Signing key", "key.p12")
    page.get_by_label("Password").fill("wrong")
    press(page, "Issue the certificate")
    expect(refusal).to_contain_text("the password is wrong")
    expect(page.get_by_label("Password")).to_have_value("")
    assert register() == []

    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Issue the certificate").dblclick()
    expect(page.get_by_text("Certificate C-1 is issued.")).to_be_visible()
    (issued,) = register()
    assert (issued["by"], issued["reviewed_by"], issued["deviation"]) == ("Ann", "Bea", MARKUP)
    assert issued["signer"]["subject"] == "CN=Example Laboratory"
    call_main("register", "C-1", "-o", "C-1.pdf")
    assert download(page, "Download the PDF") == Path("C-1.pdf").read_bytes()
    assert not any(PASSWORD.encode() in path.read_bytes() for path in (*folder.glob("*.*"), bench.log))

    page.get_by_role("link", name="Open it in the register").click()
    press(page, "Amend")
    page.get_by_label("Deviation").fill("Checked since")
    page.get_by_label("Reason for the amendment").fill("Wrong customer")
    expect(refusal).to_contain_text("needs a number of its own")
    before = (folder / "job.yaml").read_text()
    press(page, "Correct the paperwork")
    page.get_by_label("Certificate number").fill("C-1/A")
    page.get_by_label("Customer", exact=True).fill("The Right Customer")
    press(page, "Save")
    expect(paper).to_contain_text("C-1/A")
    corrected = before.replace("C-1", '"C-1/A"').replace("Another Customer", '"The Right Customer"')
    assert (folder / "job.yaml").read_text() == corrected
    page.get_by_label("Issued by").fill("Ann")
    press(page, "Issue the amendment")
    expect(page.get_by_text("Certificate C-1/A is issued.")).to_be_visible()
    assert [(each["number"], each["status"], each["reason"]) for each in register()] == [
        ("C-1", "replaced", None),
        ("C-1/A", "valid", "Wrong customer"),
    ]
    page.get_by_role("link", name="Register", exact=True).click()
    expect(page.get_by_text("replaced by C-1/A")).to_be_visible()
    expect(visit("/review/run?id=1").get_by_text("Certificate C-1/A rests on this run")).to_be_visible()
