"""Drafts, the register, amendments and impact. The gauge's K is shown / mdot, so a correction's effect is known."""

import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from lxml import etree
from PIL import Image
from pypdf import PdfReader
from pytest import approx

from measurand.diagnostics import Findings, MeasurandError
from measurand.features.calibration import issuing
from measurand.features.calibration.issuance import Issuance
from measurand.workflows.runs.records import Records

ISSUE = ("certificate", "job.yaml", "--issue", "--by", "Ann")
AMEND = (*ISSUE, "--amends", "C-1", "--reason", "A correction")
LIMITS = "conformity: {specification: Within 2.5 %, lower: 0.975, upper: 1.025, rule: simple}\n"


def points(percent):
    """A correction in proportion to the indication."""
    return (
        "{indication: {unit: g/s, values: [1, 100]}, U: {unit: g/s, values: [0.001, 0.1]}, "
        f"correction: {{unit: g/s, values: [{percent / 100}, {percent}]}}}}"
    )


FIRST = f"{{number: S-20, date: 2020-01-01, due: 2021-01-01, k: 2, points: {points(0)}}}"
SECOND = f"{{number: S-21, date: 2021-01-01, due: 2022-01-01, k: 2, points: {points(0.1)}, as_found: {points(-1)}}}"


def certify_scale(lab, *certificates, more=""):
    sensor = f"{{serial: SC-9, certificates: [{', '.join(certificates)}]}}"
    lab.write("certified.yaml", f"format: 1\nextends: bench.yaml\nsensors: {{scale: {sensor}}}\n{more}")


def job(lab, number="C-1", more=LIMITS, day="2020-06-01"):
    lab.job(f"standard: certified.yaml\ncertificate: {{number: {number}, performed: {day}}}\n{more}")


@pytest.fixture
def measured(lab):
    certify_scale(lab, FIRST)
    job(lab)
    lab.data([(flow, K * flow) for flow in (10, 20, 30, 40) for K in (1.0199, 1.0201)])
    lab.calibrate("--data", "runs.csv")
    return lab


def as_json(lab, *words):
    return json.loads(lab.done(*words, "--format", "json").out)


def listed(lab):
    return [(each["number"], each["status"], each["replaces"]) for each in as_json(lab, "register")["certificates"]]


def pages(name):
    return [" ".join(page.extract_text().split()) for page in PdfReader(name).pages]


def stated(name):
    path = "//*[@refType='basic_measuredValue']//*[local-name()='valueXMLList']"
    return [float(word) for word in etree.parse(name).xpath(path)[0].text.split()]


def impact(lab, *more):
    return as_json(lab, "impact", "certified.yaml", "--sensor", "SC-9", *more)


def test_a_draft_is_marked_on_every_page_has_the_logo_and_records_nothing(measured):
    Image.new("RGB", (60, 20), "navy").save("logo.png")
    job(measured, more="laboratory: {logo: logo.png}")
    measured.done("certificate", "job.yaml", "--draft", "-o", "d.pdf", "-o", "d.xml")
    assert all("DRAFT" in page for page in pages("d.pdf"))
    assert "DRAFT" in Path("d.xml").read_text(encoding="utf-8")
    assert len(PdfReader("d.pdf").pages[0].images) == 1
    assert listed(measured) == []
    Path("logo.png").write_bytes(Path("logo.png").read_bytes()[:60])
    assert "not a whole PNG" in measured.refusal(*ISSUE)


def test_one_number_has_one_content_and_comes_back_byte_for_byte(measured):
    assert "cannot be written" in measured.refusal(*ISSUE, "-o", "absent/c.pdf")
    assert listed(measured) == []
    measured.done(*ISSUE, "--reviewed-by", "Bob", "-o", "c.pdf", "-o", "c.xml")
    for text in ("Ann", "Bob", "SC-9", "S-20", "2021-01-01"):
        assert text in " ".join(pages("c.pdf"))
        assert text in Path("c.xml").read_text(encoding="utf-8")
    certify_scale(measured, FIRST, SECOND)
    for words in (("register", "C-1"), ISSUE, ISSUE[:2]):
        measured.done(*words, "-o", "again.pdf")
        assert Path("again.pdf").read_bytes() == Path("c.pdf").read_bytes()
    for change in (LIMITS.replace("1.025", "1.015"), LIMITS + "customer: Another"):
        job(measured, more=change)
        for words in (ISSUE, ISSUE[:2]):
            assert "C-1 was issued" in measured.refusal(*words, "-o", "other.pdf")
    job(measured)
    measured.done("runs", "reject", 1, "--reason", "A leak", "--by", "Bob")
    assert "runs" in measured.refusal(*ISSUE)
    assert "since been rejected" in measured.done("register").err
    assert not Path("other.pdf").exists()
    assert listed(measured) == [("C-1", "valid", None)]


def test_an_amended_dcc_with_its_reference_instruments_passes_ptbs_schema(measured, shared):
    measured.done(*ISSUE)
    job(measured, "C-2")
    measured.done(*AMEND, "--reviewed-by", "Bob", "-o", "c.xml")
    etree.XMLSchema(etree.parse(str(shared / "dcc" / "v3.3.0" / "dcc.xsd"))).assertValid(etree.parse("c.xml"))


def test_a_changed_issue_fails_verification(measured):
    measured.done(*ISSUE)
    with closing(sqlite3.connect("measurand-runs.sqlite")) as store, store:
        store.execute("DROP TRIGGER entries_no_update")
        store.execute("UPDATE entries SET body = replace(body, 'Ann', 'Eve') WHERE kind = 'issue'")
    assert measured.run("runs", "verify").status == measured.run("register").status == 1


def test_an_overdue_sensor_needs_a_deviation_which_is_printed(measured):
    job(measured, day="2021-01-02")
    assert "overdue" in measured.refusal(*ISSUE)
    measured.done(*ISSUE, "--deviation", "Checked against a second scale", "-o", "c.pdf")
    assert "due date, 2021-01-01. Checked against a second scale" in " ".join(pages("c.pdf"))


def test_an_amendment_keeps_the_stored_standard_unless_it_is_recalculated(measured):
    measured.done(*ISSUE)
    assert "number of its own" in measured.refusal(*AMEND)
    certify_scale(measured, FIRST.replace(points(0), points(2)))
    job(measured, "C-2", LIMITS + "item: {serial: '070'}")
    measured.done(*AMEND, "-o", "2.xml")
    assert stated("2.xml") == approx([1.02] * 4, abs=5e-5)
    job(measured, "C-3", LIMITS + "item: {serial: '070'}")
    assert "replaced already" in measured.refusal(*AMEND)
    measured.done(*ISSUE, "--amends", "C-2", "--reason", "A typing error", "--recalculate", "-o", "3.xml")
    assert stated("3.xml") == approx([1.0] * 4, abs=5e-5)
    assert listed(measured) == [("C-1", "replaced", None), ("C-2", "replaced", "C-1"), ("C-3", "valid", "C-2")]


def test_impact_foretells_what_a_recalculated_amendment_states(measured):
    measured.done(*ISSUE)
    certify_scale(measured, FIRST, SECOND)
    found = impact(measured)
    (certificate,) = found["certificates"]
    assert [run["results"]["K"]["new_value"] for run in found["runs"]] == approx([1.0199 / 0.99, 1.0201 / 0.99] * 4)
    assert [point["shift"] for point in certificate["points"]] == approx([1.02 / 0.99 - 1.02] * 4)
    assert certificate["conformity_changes"]
    assert "would change in C-1" in measured.done("impact", "certified.yaml", "--sensor", "SC-9").out
    assert impact(measured, "--since", "2020-06-02")["certificates"] == []
    job(measured, "C-2")
    measured.done(
        "certificate", "job.yaml", "--draft", *AMEND[5:], "--recalculate", "--as-found", "none", "-o", "d.xml"
    )
    assert stated("d.xml") == approx([1.02] * 4, abs=5e-5)
    measured.done(*AMEND, "--recalculate", "-o", "2.xml", "-o", "2.pdf")
    assert stated("2.xml") == approx([1.02 / 0.99] * 4, abs=5e-5)
    assert "S-21, as found" in " ".join(pages("2.pdf"))
    measured.done("certificate", "job.yaml", "-o", "again.xml")
    assert Path("again.xml").read_bytes() == Path("2.xml").read_bytes()
    assert [point["shift"] for point in impact(measured)["certificates"][1]["points"]] == approx([0] * 4, abs=1e-12)
    # A later amendment of the paperwork must not fall back to the results that were withdrawn.
    job(measured, "C-3")
    measured.done(*ISSUE, "--amends", "C-2", "--reason", "The address", "-o", "3.xml")
    assert stated("3.xml") == stated("2.xml")


def test_runs_on_a_rig_are_replayed_and_each_item_has_its_own_certificate(lab):
    certify_scale(lab, FIRST.replace("2021-01-01", "2200-01-01"))
    items = "standard: certified.yaml\nrepeats: 1\nitems: [{serial: A, certificate: C-A}, {serial: B, certificate: %s}]"
    lab.job(items % "C-B")
    lab.done("calibrate", "job.yaml", "--seed", 1)
    lab.done(*ISSUE, "--item", "B", "-o", "1.xml")
    certify_scale(lab, FIRST, SECOND.replace("2021", "2199").replace("2022", "2200"))
    (certificate,) = impact(lab)["certificates"]
    assert [each["new_value"] / each["value"] for each in certificate["points"]] == approx([1 / 0.99] * 4)
    lab.job(items % "C-B2")
    lab.done(*ISSUE, "--amends", "C-B", "--reason", "Drift", "--recalculate", "--deviation", "Known", "-o", "2.xml")
    assert stated("2.xml") == approx([each / 0.99 for each in stated("1.xml")], abs=2e-4)


def test_impact_passes_through_a_working_standard(measured):
    measured.done(*ISSUE, "-o", "gauge-7.yaml")
    measured.write(
        "working.yaml",
        "format: 1\nuses: {gauge: gauge-7.yaml}\nsettings: {flow: 20 g/s}\nreadings: {q: {nominal: flow, unit: g/s}}\n"
        "equations: {mdot: q / gauge.curve(q)}\n",
    )
    rest = "item: {serial: '8'}\npoints: [20 g/s]\ncurve: []\ncertificate: {number: K-1, performed: 2020-07-01}"
    measured.job(f"standard: working.yaml\n{rest}")
    measured.data([(20.4, 20.001), (20.4, 19.999)], "q [g/s],shown [g/s]")
    measured.calibrate("--data", "runs.csv")
    measured.done(*ISSUE, "-o", "k.pdf")
    assert "Gauge 007 C-1" in " ".join(pages("k.pdf"))
    certify_scale(measured, FIRST, SECOND)
    customer = impact(measured)["certificates"][1]
    assert (customer["number"], customer["through"], customer["obstacle"]) == ("K-1", ["C-1"], None)
    assert customer["points"][0]["new_value"] == approx(1 / 0.99, rel=1e-6)
    customers_job = Path("job.yaml").read_text(encoding="utf-8")
    job(measured, "C-2")
    measured.done(*AMEND, "--recalculate", "-o", "gauge-7.yaml")
    measured.write("job.yaml", customers_job.replace("K-1", "K-2"))
    measured.done(*ISSUE, "--amends", "K-1", "--reason", "The scale had drifted", "--recalculate", "-o", "k.xml")
    assert stated("k.xml") == approx([1 / 0.99], abs=5e-5)


def test_a_number_that_was_taken_meanwhile_is_refused(measured):
    with Records() as records:
        late = issuing.prepare(records, "job.yaml", Issuance(by="Bob"), [], Findings())
        measured.done(*ISSUE)
        with pytest.raises(MeasurandError, match="while this one was being made"):
            issuing.issue(records, late, Findings())
    assert listed(measured) == [("C-1", "valid", None)]


def process(prelude, *words):
    code = f"{prelude}\nimport sys; from measurand.cli import main; sys.exit(main(sys.argv[1:]))"
    return subprocess.Popen([sys.executable, "-c", code, *words], stderr=subprocess.DEVNULL, env=os.environ)


def test_of_two_processes_only_one_issues_a_number(measured):
    both = [process("", *ISSUE[:-1], name) for name in ("Ann", "Bob")]
    assert sorted(each.wait(120) for each in both) == [0, 2]
    assert listed(measured) == [("C-1", "valid", None)]


DIES_BEFORE_COMMIT = """
import contextlib, os
from measurand.records import writing
whole = writing.transaction
@contextlib.contextmanager
def cut_short(connection):
    with whole(connection):
        yield
        if connection.execute("SELECT 1 FROM entries WHERE kind = 'issue'").fetchone():
            os._exit(9)
writing.transaction = cut_short
"""


def test_a_process_that_dies_while_it_issues_leaves_nothing(measured):
    assert process(DIES_BEFORE_COMMIT, *ISSUE, "-o", "c.pdf").wait(120) == 9
    assert not Path("c.pdf").exists()
    assert listed(measured) == []
    measured.done(*ISSUE)
    measured.done("runs", "verify")
