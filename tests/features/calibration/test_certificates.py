"""Certificates as PDF and as DCC."""

import hashlib
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from lxml import etree
from pypdf import PdfReader
from pytest import approx

from measurand.features.calibration.dsi import digital
from measurand.workflows.workspace import Workspace

NAMES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}
FULL = """
capability: 0.25 %
conformity: {specification: Within 2.2 %, lower: 0.978, upper: 1.022, rule: four-outcomes}
item: {manufacturer: Example Instruments, model: G-1, condition: Clean, received: 2026-01-05}
laboratory: {accreditation: EX-0001}
certificate: {replaces: C-0, remarks: Reissued, ambient: 23 °C, adjustment: before, place: On site}
calibration: {beside: [mdot]}
"""
AWKWARD = "<b>&amp;</b> =SUM(A1) {0} {{x}} $x^2$ ρΔt ]]>"


def issue(lab, job="job.yaml"):
    outcome = lab.run("certificate", job, "-o", "c.pdf", "-o", "c.xml")
    assert outcome.status == 0, outcome.err
    pages = [" ".join(page.extract_text().split()) for page in PdfReader("c.pdf").pages]
    return pages, etree.parse("c.xml")


def found_in(tree, path):
    return [element.text for element in tree.xpath(path, namespaces=NAMES)]


def from_data(lab, more=""):
    lab.job("certificate: {performed: 2026-01-06}\n" + more)
    lab.data([(flow, K * flow) for flow in (10, 20, 30, 40) for K in (1.019, 1.021)])
    return lab.calibrate("--data", "runs.csv")


def test_both_forms_say_the_same_as_the_job_and_mark_simulated_data(lab):
    lab.job(FULL)
    found = lab.calibrate("--seed", 1)
    pages, tree = issue(lab)
    whole = " ".join(pages)
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        for text in ("SIMULATED", "C-1", f"Page {number} of {len(pages)}", found["model"][:12], found["engine"]):
            assert text in page
    assert "End of certificate" in pages[-1]
    xml = Path("c.xml").read_text(encoding="utf-8")
    shared = ("SIMULATED", found["seal"], found["model"], "runs 1 to 8", "ILAC G8", "only to the item", "C-0")
    for text in (*shared, "Example Customer", "1 Example Road", "Head of Laboratory", "Through the bench", "before"):
        assert text in whole
        assert text in xml
    measured = "//dcc:quantity[@refType='basic_measuredValue']/si:realListXMLList"
    stated = [point["stated"] for point in found["points"]]
    assert found_in(tree, f"{measured}/si:valueXMLList") == [" ".join(each["value"] for each in stated)]
    assert found_in(tree, f"{measured}//si:valueExpandedMUXMLList") == [" ".join(each["U"] for each in stated)]
    assert all(f"{each['value']} {each['U']}" in whole for each in stated)
    assert all(float(point["stated"]["U"]) >= 0.0025 * point["value"] for point in found["points"])
    assert found_in(tree, "//dcc:conformityXMLList") == [" ".join(["conditionalPass"] * 4)]


@pytest.mark.parametrize("more", [FULL, "curve: []\nitem: {serial: null}\ncalibration: {conditions: []}"])
def test_the_dcc_passes_ptbs_schema_with_lists_of_equal_length(lab, shared, more):
    lab.job(more)
    lab.calibrate("--seed", 1)
    _, tree = issue(lab)
    etree.XMLSchema(etree.parse(str(shared / "dcc" / "v3.3.0" / "dcc.xsd"))).assertValid(tree)
    tables = tree.xpath("//dcc:list", namespaces=NAMES)
    assert tables
    for table in tables:
        lists = table.xpath(".//*[contains(name(), 'XMLList') and not(*) and name() != 'si:unitXMLList']")
        assert len({len(each.text.split()) for each in lists}) == 1
    assert set(found_in(tree, "//si:unitXMLList | //si:unit")) == {"\\one", "\\gram\\second\\tothe{-1}"}


@pytest.mark.parametrize(
    ("written", "spelt", "factor"),
    [
        ("%", r"\percent", 1),
        ("1/L", r"\litre\tothe{-1}", 1),
        ("slm", r"\litre\minute\tothe{-1}", 1),
        ("sccm", r"\centi\metre\tothe{3}\minute\tothe{-1}", 1),
        ("kg/m^3", r"\kilogram\metre\tothe{-3}", 1),
        ("m³/h", r"\metre\tothe{3}\hour\tothe{-1}", 1),
        ("kPa", r"\kilo\pascal", 1),
        ("degC", r"\degreecelsius", 1),
        ("delta_degC", r"\kelvin", 1),
        ("J/(mol*K)", r"\kilogram\metre\tothe{2}\mole\tothe{-1}\second\tothe{-2}\kelvin\tothe{-1}", 1),
        ("psi", r"\kilogram\metre\tothe{-1}\second\tothe{-2}", 6894.757293),
        ("1/gal", r"\metre\tothe{-3}", 264.172052),
    ],
)
def test_d_si_units(written, spelt, factor):
    assert digital(Workspace().units.parse(written))[:2] == (spelt, approx(factor))


def test_a_unit_that_d_si_lacks_is_converted_with_its_figures(lab):
    from_data(lab, "equations: {K: {unit: ppb}}")
    pages, tree = issue(lab)
    assert "[ppb]" in " ".join(pages)
    (values,) = found_in(tree, "//dcc:quantity[@refType='basic_measuredValue']//si:valueXMLList")
    assert list(map(float, values.split())) == approx([1.02] * 4)


def test_the_printed_coefficients_give_the_curve(lab):
    lab.job('curve: [1, "shown / 1[g/s]", "(shown / 1[g/s])^2"]')
    found = lab.calibrate("--seed", 1)
    (printed,) = found_in(issue(lab)[1], "//si:realListXMLList[si:labelXMLList]/si:valueXMLList")
    for at in found["curve"]["band"]:
        value = sum(float(a) * at["x"] ** power for power, a in enumerate(printed.split()))
        assert value == approx(at["value"], abs=at["U"] / 50)


def test_a_certificate_from_data_names_the_file_and_is_not_marked(lab):
    from_data(lab)
    pages, tree = issue(lab)
    assert hashlib.sha256(Path("runs.csv").read_bytes()).hexdigest() in " ".join(pages)
    assert "SIMULATED" not in " ".join(pages) + etree.tostring(tree).decode()
    assert found_in(tree, "//dcc:beginPerformanceDate") == ["2026-01-06"]
    assert "conformity" not in " ".join(pages).lower()


def test_users_text_stays_text(lab):
    quoted = f"'{AWKWARD}'"
    lab.job(
        f"customer: {{name: {quoted}, address: {quoted}}}\nitem: {{name: {quoted}}}\nlaboratory: {{name: {quoted}}}\n"
        f'certificate: {{number: {quoted}, remarks: "a\\0b\\ec"}}\ncalibration: {{title: {quoted}}}\n'
        f"equations: {{K: {{description: {quoted}}}}}\nconformity: {{specification: {quoted}, upper: 2, rule: simple}}"
    )
    assert AWKWARD in " ".join(lab.run("calibrate", "job.yaml").out.split())
    pages, tree = issue(lab)
    assert " ".join(pages).count(AWKWARD) >= 8
    assert found_in(tree, "//dcc:uniqueIdentifier | //dcc:customer/dcc:name/dcc:content") == [AWKWARD] * 2


@pytest.mark.parametrize(
    "change",
    [
        "UPDATE entries SET body = replace(body, '\"si\": 0.01', '\"si\": 0.011') WHERE kind = 'reading'",
        "DELETE FROM entries WHERE run = 3",
        "UPDATE contents SET content = x'00' WHERE content LIKE 'mdot%' OR CAST(content AS TEXT) LIKE 'mdot%'",
    ],
)
def test_a_record_that_does_not_verify_gives_no_certificate(lab, change):
    from_data(lab)
    with closing(sqlite3.connect("measurand-runs.sqlite")) as store:
        for (name,) in store.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            store.execute(f"DROP TRIGGER {name}")
        assert store.execute(change).rowcount
        store.commit()
    outcome = lab.run("certificate", "job.yaml", "-o", "c.pdf")
    assert outcome.status == 1
    assert "does not verify" in outcome.err
    assert not Path("c.pdf").exists()


def test_what_is_missing_is_named_in_one_go_and_can_be_added_afterwards(lab):
    lab.job("customer: {address: null}\ncertificate: {number: null, traceability: null}")
    lab.calibrate()
    refusal = lab.refusal("certificate", "job.yaml", "-o", "c.pdf")
    assert all(key in refusal for key in ("'address'", "'number'", "'traceability'"))
    lab.job()
    assert "2 Example Street" in issue(lab)[0][0]


def test_a_changed_model_needs_the_runs_number(lab):
    found = lab.calibrate()
    lab.job("readings: {shown: {uncertainty: {noise: 1 mg/s}}}")
    assert "give 8 in place of the job" in lab.refusal("certificate", "job.yaml", "-o", "c.pdf")
    assert found["model"] in " ".join(issue(lab, "8")[0])


def test_a_limit_keeps_the_digits_that_it_was_given(lab):
    from_data(lab, "capability: 20 %\nconformity: {specification: Wide, lower: 0.7, upper: 1.305, rule: simple}")
    pages, tree = issue(lab)
    assert "0.70 1.305 pass" in " ".join(pages)
    upper = found_in(tree, "//dcc:quantity[@refType='basic_toleranceLimitUpper']//si:valueXMLList")
    assert upper == [" ".join(["1.305"] * 4)]


def test_real_runs_with_a_fit_to_simulated_data_are_marked(lab):
    lab.write("fit.csv", "x [V],y [V],simulated\n1,1.001,yes\n2,1.999,yes\n3,3,yes\n")
    fit = "fits: {f: {equation: y = a*x, parameters: {a: {unit: '1'}}, data: {file: fit.csv}}}\n"
    lab.write("fitted.yaml", f"format: 1\nextends: gauge.yaml\n{fit}equations: {{K: f.a * shown / mdot}}")
    from_data(lab, "meter: fitted.yaml")
    assert all("SIMULATED" in page for page in issue(lab)[0])


@pytest.mark.parametrize(
    ("result", "stated"), [("k: 2", "about 95 %"), ("k: 3", "about 99.7 %"), ("k: 4", "over 99.9 %")]
)
def test_the_coverage_probability_is_never_rounded_to_certainty(lab, result, stated):
    # JCGM 100:2008, Table G.1: a normal distribution has 95.45 % within two deviations, and 99.73 % within three.
    lab.job(f"certificate: {{performed: 2026-01-06}}\nrepeats: 1\nresults: {{K: {{coverage: null, {result}}}}}")
    lab.data([(flow, flow) for flow in (10, 20, 30, 40)])
    lab.calibrate("--data", "runs.csv")
    assert f"a coverage probability of {stated}." in " ".join(issue(lab)[0])
