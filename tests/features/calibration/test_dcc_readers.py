"""The DCC as other programs see it: PTB's Schematron rules from dcclib, and Siemens's reader pydcc."""

import sys
from pathlib import Path
from unittest import mock

import pytest
from lxml import etree

NAMES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}
FULL = """
capability: 0.25 %
conformity: {specification: Within 2.2 %, lower: 0.978, upper: 1.022, rule: four-outcomes}
certificate: {replaces: C-0, remarks: Reissued, ambient: 23 °C}
calibration: {beside: [mdot]}
"""
BARE = "curve: []\nitem: {serial: null}\ncalibration: {conditions: []}"


@pytest.fixture(scope="module")
def schematron():
    from dcclib.validation import SchematronValidator

    return SchematronValidator.for_dcc()


def certify(lab, job):
    lab.job(job)
    found = lab.calibrate("--seed", 1)
    lab.done("certificate", "job.yaml", "-o", "c.xml")
    return found


def complaints(schematron, text):
    """dcclib calls a file valid though it has reports of errors, so those are counted too."""
    result = schematron.validate_str(text)
    return [each.text for each in result.failed_assertions + result.successful_reports if each.role != "information"]


@pytest.mark.parametrize("job", [FULL, BARE, "phases: [as-found, as-left]"], ids=["full", "bare", "phases"])
def test_the_schematron_rules_give_no_error_and_no_warning(lab, schematron, job):
    certify(lab, job)
    text = Path("c.xml").read_text(encoding="utf-8")
    assert complaints(schematron, text) == []
    assert complaints(schematron, text.replace("<dcc:release>v", "<dcc:release>"))


def test_pydcc_reads_the_stated_figures(lab, monkeypatch):
    # Its checker of signatures, which is not used here, cannot be imported beside some releases of OpenSSL.
    monkeypatch.setitem(sys.modules, "certvalidator", mock.Mock())
    # Its schema validator, unused too, downloads schemas as soon as it is made.
    monkeypatch.setattr("dcc.dcc.DCCXMLValidator", lambda: None)
    from dcc.dcc import DCC

    stated = [point["stated"] for point in certify(lab, FULL)["points"]]
    read = DCC("c.xml")
    assert (read.uid(), read.calibration_laboratory_name()) == ("C-1", "Example Laboratory")
    (measured,) = (each for path, each in read.get_calibration_results("xpath") if "basic_measuredValue" in path)
    numbers = measured["realListXMLList"]
    uncertainty = numbers["measurementUncertaintyUnivariateXMLList"]["expandedMUXMLList"]
    assert numbers["valueXMLList"].split() == [each["value"] for each in stated]
    assert uncertainty["valueExpandedMUXMLList"].split() == [each["U"] for each in stated]
    assert numbers["unitXMLList"] == "\\one"


def test_the_points_and_the_curve_are_tables_with_one_index(lab):
    certify(lab, FULL)
    tables = etree.parse("c.xml").xpath("//dcc:list[@refType='basic_1IndexTable']", namespaces=NAMES)
    index = "dcc:quantity[@refType='basic_tableIndex0']/dcc:name/dcc:content/text()"
    assert [table.xpath(index, namespaces=NAMES) for table in tables] == [["shown"], ["shown"]]


def test_a_draft_and_an_issue_with_reference_instruments_pass_the_schematron_rules(lab, schematron):
    lab.write("dated.yaml", "format: 1\nextends: bench.yaml\nsensors: {scale: {serial: S-1, due: 2020-01-01}}")
    certify(lab, "standard: dated.yaml")
    for stage in (["--draft"], ["--issue", "--by", "Ann"]):
        words = ("--reviewed-by", "Bob", "--deviation", "Checked", "-o", "c.xml")
        assert lab.run("certificate", "job.yaml", *stage, *words).status == 0
        text = Path("c.xml").read_text(encoding="utf-8")
        assert "S-1" in text
        assert complaints(schematron, text) == []
