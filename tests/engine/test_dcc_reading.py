"""Other laboratories' DCCs. The certificates that are written here are made up."""

import random
import re

import pytest

import measurand
from measurand import MeasurandError
from measurand.cli import main
from measurand.datafiles.dcc.dsi import read_unit
from measurand.units import Units

KPA = r"\kilo\pascal"
BASE_PA = r"\kilogram\metre\tothe{-1}\second\tothe{-2}"


def name(text):
    return f'<dcc:name><dcc:content lang="en">{text}</dcc:content></dcc:name>' if text else ""


def real(value, unit, U=None):
    size = f"<si:uncertainty>{U}</si:uncertainty><si:coverageFactor>2</si:coverageFactor>"
    expanded = f"<si:expandedUnc>{size}</si:expandedUnc>" if U else ""
    return f"<si:real><si:value>{value}</si:value><si:unit>{unit}</si:unit>{expanded}</si:real>"


def numbers(values, unit, U=None):
    size = f"<si:valueExpandedMUXMLList>{U}</si:valueExpandedMUXMLList>"
    size += "<si:coverageFactorXMLList>2</si:coverageFactorXMLList>"
    size = f"<si:expandedMUXMLList>{size}</si:expandedMUXMLList>"
    size = f"<si:measurementUncertaintyUnivariateXMLList>{size}</si:measurementUncertaintyUnivariateXMLList>"
    listed = f"<si:valueXMLList>{values}</si:valueXMLList><si:unitXMLList>{unit}</si:unitXMLList>"
    return f"<si:realListXMLList>{listed}{size if U else ''}</si:realListXMLList>"


def quantity(title, content):
    return f"<dcc:quantity>{name(title)}{content}</dcc:quantity>"


def group(title, *parts):
    return f"<dcc:list>{name(title)}{''.join(parts)}</dcc:list>"


def result(title, *parts):
    return f"<dcc:result>{name(title)}<dcc:data>{''.join(parts)}</dcc:data></dcc:result>"


def document(*results, conditions=""):
    return f"""<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si"
schemaVersion="3.2.1"><dcc:administrativeData><dcc:coreData><dcc:uniqueIdentifier>C-7</dcc:uniqueIdentifier>
<dcc:endPerformanceDate>2024-03-01+01:00</dcc:endPerformanceDate></dcc:coreData><dcc:items><dcc:item>
<dcc:identifications><dcc:identification refType="basic_serialNo"><dcc:value>B-118</dcc:value></dcc:identification>
</dcc:identifications></dcc:item></dcc:items></dcc:administrativeData>
<dcc:measurementResults><dcc:measurementResult>{conditions}<dcc:results>{"".join(results)}</dcc:results>
</dcc:measurementResult></dcc:measurementResults></dcc:digitalCalibrationCertificate>"""


def table(errors="20 40", indications="80 100"):
    shown = quantity("Indication", numbers(indications, KPA))
    return group("", shown, quantity("Error of indication", numbers(errors, r"\pascal", 10)))


def point(reference, indication):
    error = real(round(indication - reference, 6), KPA, 0.01)
    return quantity("Reference", real(reference, KPA)) + quantity("Error", error)


def column(title, unit, *values, U=None):
    return group(title, *(quantity("", real(value, unit, U)) for value in values))


@pytest.fixture
def load(tmp_path):
    def load(xml, body):
        (tmp_path / "c.xml").write_bytes(xml if isinstance(xml, bytes) else xml.encode())
        (tmp_path / "s.yaml").write_text("format: 1\n" + body, encoding="utf-8")
        return measurand.load(tmp_path / "s.yaml")

    return load


@pytest.fixture
def corrected(load):
    def corrected(xml, reading="90 kPa", keys=""):
        body = f"sensors: {{g: {{certificates: [{{file: c.xml, {keys}}}]}}}}\n"
        body += f"readings: {{x: {{sensor: g, nominal: {reading}}}}}\nresults: {{x: {{unit: '{reading.split()[1]}'}}}}"
        found = load(xml, body).budget().results["x"]
        return found.value, found.u

    return corrected


LAYOUTS = {
    "lists": result("P", table()),
    "a list for each point": result("P", group("", point(79.98, 80)), group("", point(99.96, 100))),
    "a result for each point": result("Point 1", point(79.98, 80)) + result("Point 2", point(99.96, 100)),
    "a quantity for each point": result(
        "P",
        column("calibration pressure", BASE_PA, 79980, 99960),
        column("indicated pressure", BASE_PA, 80000, 100000, U=10),
    ),
    "si:list": result(
        "P",
        quantity("Anzeige", f"<si:list>{real(80, KPA)}{real(1, chr(92) + 'bar')}</si:list>"),
        quantity("Korrektion", f"<si:list>{real(-0.02, KPA, 0.01)}{real(-0.04, KPA, 0.01)}</si:list>"),
    ),
    "an adjustment": result("As found", table("500 600")) + result("As left", table()),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_correction(corrected, layout):
    assert corrected(document(LAYOUTS[layout])) == pytest.approx((89.97, 0.005), rel=1e-9)


def test_a_relative_error_is_a_part_of_the_reference(corrected):
    parts = column("indication", KPA, 101, 204), column("relative error of indication", r"\one", 0.01, 0.02, U=0.002)
    assert corrected(document(result("P", *parts)), "204 kPa") == pytest.approx((200, 0.204))
    agreeing = document(result("P", column("reference", KPA, 100, 200), *parts))
    assert corrected(agreeing, "204 kPa") == pytest.approx((200, 0.204))
    with pytest.raises(MeasurandError, match="at point 2, 'relative error of indication' disagrees"):
        corrected(agreeing.replace(">200<", ">190<"), "150 kPa")


def test_rising_and_falling_results_give_a_mean_and_hysteresis(corrected):
    xml = document(result("Rising pressure", table()), result("Falling pressure", table("40 60")))
    assert corrected(xml) == pytest.approx((89.96, (0.005**2 + 0.01**2 / 3) ** 0.5), rel=1e-9)


def test_several_results_are_listed_and_result_chooses(corrected):
    xml = document(result("Nitrogen", table()), result("Helium", table("60 80", "110 130")))
    with pytest.raises(MeasurandError, match=r"\(1\) 'Nitrogen'.*\(2\) 'Helium'"):
        corrected(xml)
    assert corrected(xml, "120 kPa", "result: helium")[0] == pytest.approx(119.93)
    assert corrected(xml, "105 kPa", "result: [2, 1], k: 1") == pytest.approx((104.95, 0.01))


def test_points_names_the_columns_that_cannot_be_told(corrected):
    xml = document(LAYOUTS["lists"]).replace("Indication", "p").replace("Error of indication", "dp")
    with pytest.raises(MeasurandError, match=r"it has 'p'.*'dp'"):
        corrected(xml)
    assert corrected(xml, keys="points: {indication: p, correction: dp}")[0] == pytest.approx(90.03)


def test_keys_override_and_points_among_the_conditions_are_as_found(load):
    before = f"<dcc:status>beforeAdjustment</dcc:status><dcc:data>{table('500 600')}</dcc:data>"
    before = f"<dcc:influenceConditions><dcc:influenceCondition>{before}</dcc:influenceCondition>"
    xml = document(LAYOUTS["lists"], conditions=before + "</dcc:influenceConditions>")
    body = "sensors: {g: {serial: X9, certificates: [{file: c.xml, number: N}]}}\n"
    standard = load(xml, body + "readings: {x: {sensor: g, nominal: 90 kPa}}\nresults: {x: kPa}")
    (found,) = standard.model.sensors[0].certificates
    assert (found.number, str(found.date)) == ("N", "2024-03-01")
    assert [each.correction for each in found.as_found.branches[0]] == [-500, -600]
    assert any("is for 'B-118'" in str(each) for each in standard.budget().warnings)


@pytest.mark.parametrize(("due", "is_overdue"), [("2025-03-01", True), ("2999-03-01", False)])
def test_an_input_past_its_certificate_s_due_date_is_overdue(load, tmp_path, capsys, due, is_overdue):
    statement = f'<dcc:statement refType="basic_recalibration"><dcc:date>{due}</dcc:date></dcc:statement>'
    xml = document(result("Set", quantity("1 g", real(1.001, r"\gram", 2e-5))))
    xml = xml.replace("</dcc:items>", f"</dcc:items><dcc:statements>{statement}</dcc:statements>")
    standard = load(xml, "inputs: {a: {certificate: c.xml}}\nresults: {a: g}")
    said = f"certificate C-7 was due on {due}"
    assert sum(said in str(each) for each in standard.budget().warnings) == is_overdue
    path, page = standard.model.files[0].path, tmp_path / "dossier.html"
    assert main(["report", path, "--mc", "200", "-o", str(page)]) == 0
    assert page.read_text("utf-8").count(said) == is_overdue
    assert (f"is certificate C-7, on {due}" in page.read_text("utf-8")) != is_overdue
    main(["audit", path, "--mc", "200", "--date", "3000-01-01"])
    assert f"Certificate C-7, of the input a, was due on {due}" in " ".join(capsys.readouterr().out.split())


def test_two_inputs_from_one_result_share_its_error(load):
    xml = document(
        result("Set", quantity("1 g", real(1.001, r"\gram", 2e-5)), quantity("2 g", real(2, r"\gram", 4e-5)))
    )
    inputs = "inputs: {a: {certificate: c.xml, result: 1 g}, b: {certificate: c.xml, result: 1}}\n"
    found = load(xml, inputs + "equations: {m: a + b}\nresults: {m: g}").budget().results["m"]
    assert (found.value, found.u) == pytest.approx((2.002, 2e-5))
    with pytest.raises(MeasurandError, match="2 results of this certificate fit"):
        load(xml, "inputs: {a: {certificate: c.xml}}\nresults: {a: g}")


@pytest.mark.parametrize(
    ("written", "usual"),
    [
        (BASE_PA, "Pa"),
        (r"\centi\metre\tothe{3}\per\minute", "cm^3/min"),
        (r"\milli\gram\second\tothe{-1}", "mg/s"),
        (r"\joule\per\kilogram\degreeCelsius", "J/(kg*K)"),
        (r"\hecto\pascal", "mbar"),
        ("|psi", "psi"),
    ],
)
def test_units(written, usual):
    found, expected = read_unit(written, Units()), Units().parse(usual)
    assert (found.dimension, found.factor) == (expected.dimension, pytest.approx(expected.factor))


def test_no_entity_is_loaded(corrected, tmp_path):
    (tmp_path / "other.txt").write_text("C-8")
    head = f'<!DOCTYPE x [<!ENTITY n SYSTEM "{(tmp_path / "other.txt").as_uri()}">]>'
    with pytest.raises(MeasurandError, match="DOCTYPE"):
        corrected(head + document(LAYOUTS["lists"]).replace("C-7", "&n;"))


def test_a_damaged_certificate_is_read_or_refused_in_words(corrected):
    rng, refused = random.Random(13), 0
    texts = [
        "",
        "0",
        "-1",
        "1e999",
        "1e308",
        "NaN",
        "1 2 3",
        r"\one",
        r"\degreecelsius",
        "\\",
        "Error",
        "Reference",
        "k",
    ]
    for _ in range(150):
        parts = re.split(r"(?<=>)([^<]+)(?=<)", document(rng.choice(list(LAYOUTS.values()))))
        for _ in range(rng.randint(1, 3)):
            parts[rng.randrange(1, len(parts), 2)] = rng.choice(texts)
        try:
            assert corrected("".join(parts))[1] >= 0
        except MeasurandError:
            refused += 1
    assert 30 < refused < 150


def test_the_examples_of_ptb(corrected, load, shared):
    def text(name):
        return (shared / "exchange" / "dcc" / f"{name}.xml").read_bytes()

    assert corrected(text("gp_temperature_typical"), "100.06 degC") == pytest.approx((99.971, 0.0305))
    assert corrected(text("gp_humidity"), "91.2 %") == pytest.approx((90.1, 0.55))
    with pytest.raises(MeasurandError, match="gives no correction"):
        corrected(text("gp_temperature_resistance"), "105 ohm")
    weight = load(text("single_weight"), "inputs: {m: {certificate: c.xml}}\nresults: {m: kg}").budget().results["m"]
    assert (weight.value, weight.u) == pytest.approx((0.999997191, 1.5e-8), rel=1e-12)
