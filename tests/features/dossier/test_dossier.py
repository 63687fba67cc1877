"""The dossier as its reader meets it: the command, the page, the PDF and a browser."""

import io
import json
import math
import os
import re
import shutil
import subprocess
from collections import Counter

import openpyxl
import pypdf
import pytest
from lxml import html

import measurand
from measurand.cli import main
from measurand.features.dossier.gathering import gather
from measurand.features.dossier.outline import outline
from measurand.report import paged, web

FAMILIES = {"pvtt-677l": "maximum-flow", "nitrogen-facility": None, "piston-small": None}
TEXT = "<script>alert(1)</script> <b>x</b> =SUM(A1) {{7*7}} {x} & ρ Δt"
AWKWARD = """
format: 1
name: TEXT
title: TEXT
description: TEXT
references: [TEXT]
settings:
  s: {value: 1, range: [0, 2]}
sensors:
  probe: {description: TEXT, serial: TEXT, correlated: {gain: {u: 1 % of reading, description: TEXT, evidence: TEXT}}}
readings:
  p: {sensor: probe, nominal: 3 V, description: TEXT}
  q: {sensor: probe, nominal: 2 V}
inputs:
  a: {value: 2, uncertainty: {e: {u: 0.3, dof: 4}}}
  b: {value: -3, uncertainty: {e: 0.4}}
  z: {value: 0, uncertainty: {e: 0.1}}
  t: {value: 20 degC, uncertainty: {e: {half_width: 1 K}}}
correlations: [{between: [a, b], r: 0.5}]
functions:
  f: {description: TEXT, args: {x: '1'}, returns: x^2}
equations:
  ratio: {is: p / q, description: TEXT}
  total: a + b
  square: f(z)
  steep: a / s
  undefined: log(b)
  chosen: if(a > 0, a, undefined)
results: {ratio: {}, total: {coverage: 95 %}, square: {}, steep: {}, chosen: {}, t: {}, s: {}}
published:
  - {id: TEXT, source: TEXT, figure: total, printed: 7}
""".replace("TEXT", json.dumps(TEXT, ensure_ascii=False))
FIT = """
format: 1
fits: {f: {equation: y = a*x, parameters: {a: {unit: '1'}}, data: {file: d.csv}}}
equations: {slope: f.a}
results: {slope: {}}
"""


def document_of(standard, case=None):
    return outline(gather(measurand.load(standard, case), trials=20_000))


def page_of(document):
    return html.fromstring(web.render(document))


def words(element):
    return " ".join(element.text_content().split())


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def written(folder, text):
    (folder / "model.yaml").write_text(text, "utf-8")
    return folder / "model.yaml"


@pytest.fixture(scope="module")
def documents(tmp_path_factory):
    awkward = document_of(written(tmp_path_factory.mktemp("awkward"), AWKWARD))
    return {name: document_of(name, case) for name, case in FAMILIES.items()} | {"awkward": awkward}


@pytest.fixture(scope="module")
def pvtt(documents):
    return page_of(documents["pvtt-677l"])


def stage_named(page, name):
    (stage,) = (s for s in page.find_class("stage") if words(s[0]).split()[1] == name)
    return stage


def rows_of(stage):
    """The budget's lines, its correlation row and its total, each as cells by heading."""
    table = stage.find(".//table")
    headings = [words(cell).split()[0] for cell in table.findall("thead/tr/th")]
    rows = (body[0] for body in table.findall("tbody") if body.get("class") != "part")
    return [dict(zip(headings, map(words, row), strict=True)) for row in rows]


def test_150_ppm_leads_to_the_piston_gauge_s_area_in_a_few_clicks(pvtt):
    link = next(a for a in pvtt.get_element_by_id("result").iter("a") if words(a) == "150 ppm")
    for name in ("rho_f", "P_f", "gauges.transducer.calibration", "A"):
        stage = pvtt.get_element_by_id(link.get("href")[1:])
        link = next(a for a in stage.xpath(".//tbody//th/a") if words(a) == name)
    area = pvtt.get_element_by_id(link.get("href")[1:])
    # Wright 2003, Table A1: 12 ppm for the area, and 6 ppm for its expansion.
    assert [row["Relative"] for row in rows_of(area)] == ["12.0 ppm", "6.00 ppm", "13.4 ppm"]
    assert "Evidence: Wright 2003 Table A1" in words(area)
    assert pvtt.xpath("//*[@id='chain']//a[@href=$to]", to=link.get("href")), "the diagram goes there in one"


@pytest.mark.parametrize("name", FAMILIES)
def test_each_stage_can_be_recomputed_from_its_printed_figures(documents, name):
    stages = [stage for stage in page_of(documents[name]).find_class("stage") if stage.get("id")[0] not in "FT"]
    assert len(stages) > 10
    for stage in stages:
        *lines, total = rows_of(stage)
        shares = [float(line["Share"]) for line in lines]
        if float(total["u"]) and max(shares) < 1000:
            assert sum(shares) == pytest.approx(100, abs=0.051 * (len(lines) + 1))
        for line in (line for line in lines if line["Contribution"] and float(total["u"])):
            contribution = abs(float(line["Contribution"]))
            # Each of the printed figures has two digits, and so is within 5 %.
            assert contribution / float(total["u"]) == pytest.approx(math.sqrt(float(line["Share"]) / 100), 0.1, 0.025)
            if " " not in line["u"] and contribution:
                assert abs(float(line["u"]) * float(line["Sensitivity"])) == pytest.approx(contribution, rel=0.1)


@pytest.mark.parametrize("name", [*FAMILIES, "awkward"])
def test_every_link_lands_and_nothing_is_loaded(documents, name):
    page = page_of(documents[name])
    anchors = Counter(page.xpath("//@id"))
    assert max(anchors.values()) == 1
    assert set(page.xpath("//a/@href")) <= {f"#{anchor}" for anchor in anchors}
    assert not page.xpath("//script | //img | //@src | //link[@href != 'data:,']")
    assert not re.search(r"url\(|@import", page.findtext(".//style"))
    for body in page.xpath(
        "//*[@class='stage' and not(starts-with(@id, 'T'))]//table[@class='cards']/tbody[not(@class)]"
    ):
        assert body.xpath("tr[1]/th/a") or re.search("exact|^correlation|^undefined", words(body)), words(body)


def test_copies_of_a_file_are_shown_once(pvtt):
    gauge = stage_named(pvtt, "gauges.piston_gauge.P")
    assert "The same figures hold for" in words(gauge)
    assert "tank.gauges.piston_gauge.P" in words(gauge)
    assert sum("Effective area of the piston" in words(stage[0]) for stage in pvtt.find_class("stage")) == 1
    assert rows_of(stage_named(pvtt, "tank.full.m"))[-1] != rows_of(stage_named(pvtt, "tank.empty.m"))[-1]


def test_what_cancels_in_the_inventory_is_shown_with_its_size(pvtt):
    (row,) = (body for body in pvtt.get_element_by_id("correlations").iter("tbody") if words(body).startswith("dm_I"))
    assert words(row[0][-1]) == "0.084 g"  # Wright 2003, Table 1
    assert "What cancels most: inventory_transducer.calibration" in words(row)


def test_gum_h2_correlations_of_the_inputs_have_their_own_signs():
    pairs = stage_named(page_of(document_of("gum-h2-impedance")), "R").find(".//details")
    found = {frozenset(words(row[0]).split(" and ")): float(words(row[1])) for row in pairs.findall(".//tbody/tr")}
    expected = {("V", "I"): -0.36, ("V", "phi"): 0.86, ("I", "phi"): -0.65}  # JCGM 100:2008, Table H.2
    assert found == pytest.approx({frozenset(pair): r for pair, r in expected.items()}, abs=0.0055)


def test_gum_h3_fit_has_its_parameters_their_correlation_and_its_data():
    fit = words(page_of(document_of("gum-h3-thermometer")).get_element_by_id("F1"))
    assert all(text in fit for text in ("11 points", "-0.1712", "0.0029", "0.00218", "0.00067", "-0.930"))


def test_coverage_statement_follows_the_degrees_of_freedom(tmp_path):
    model = "format: 1\ninputs: {x: {value: 1, uncertainty: {e: {u: 0.1, dof: 2}}}}\nresults: {x: {k: 2}}"
    # With two degrees of freedom, P(|t| < k) = k / sqrt(2 + k²).
    assert "covers about 82 %" in words(page_of(document_of(written(tmp_path, model))).get_element_by_id("result"))


def test_what_cannot_be_computed_is_said_and_the_rest_is_there(documents):
    page = page_of(documents["awkward"])
    assert "The range of s cannot be evaluated" in words(page.get_element_by_id("range"))
    assert "no coverage factor" in words(page.get_element_by_id("result"))
    assert "The model misses 1 published figure" in words(page.get_element_by_id("result"))
    assert "What cancels most: probe.gain" in words(page.get_element_by_id("correlations"))
    assert float(rows_of(stage_named(page, "total"))[-1]["u"]) == round(math.sqrt(0.3**2 + 0.4**2 + 0.3 * 0.4), 2)
    assert not re.search(r"\bnan\b", html.tostring(page, encoding="unicode"))


def test_users_text_stays_text(documents):
    page, pages = page_of(documents["awkward"]), pdf_pages(paged.render(documents["awkward"]))
    assert words(page.find(".//h1")) == TEXT
    assert not page.xpath("//b | //script")
    for anchor in ("result", "budget", "sources", "functions", "figures", "record"):
        assert TEXT in words(page.get_element_by_id(anchor))
    assert all(TEXT in text for text in pages)
    assert pages[0].count(TEXT) >= 4


def test_pdf_has_the_same_figures_and_identifies_every_page(documents):
    document = documents["pvtt-677l"]
    content = paged.render(document)
    pages, reader = pdf_pages(content), pypdf.PdfReader(io.BytesIO(content))
    assert "mdot = (38.828 ± 0.012) g/s, k = 2" in pages[0]
    assert "150 ppm" in pages[0]
    assert len(pages) < 60
    digest = measurand.load("pvtt-677l", "maximum-flow").compiled.digest
    for number, text in enumerate(pages, 1):
        assert f"model {digest[:12]} · measurand {measurand.__version__} · Monte Carlo seed 1" in text
        assert f"Page {number} of {len(pages)}" in text
    assert all(figure in " ".join(pages) for figure in ("Effective area of the piston", "0.001138503", digest))
    assert [each.title for each in reader.outline if not isinstance(each, list)] == [
        f"{section.label} {section.title}" for section in document.sections
    ]


def test_pdf_takes_text_longer_than_a_page(tmp_path):
    long = " ".join(["W" * 40] * 400)
    x = f"{{value: 1, uncertainty: {{e: {{u: 0.1, evidence: {long} last}}}}}}"
    path = written(tmp_path, f"format: 1\ntitle: {long[:3000]}\ninputs: {{x: {x}}}\nresults: {{x: {{}}}}")
    assert " last" in " ".join(pdf_pages(paged.render(document_of(path))))


def test_a_fit_to_simulated_data_marks_both_formats(tmp_path):
    path = written(tmp_path, FIT)
    for flag in ("yes", "no"):
        (tmp_path / "d.csv").write_text(f"x [V],y [V],simulated\n1,2.1,no\n2,3.9,{flag}\n3,6.2,no\n4,8,no\n", "utf-8")
        document = document_of(path)
        assert ("SIMULATED DATA" in words(page_of(document).find(".//header"))) == (flag == "yes")
        assert {"SIMULATED DATA" in text for text in pdf_pages(paged.render(document))} == {flag == "yes"}


@pytest.mark.parametrize(("ending", "start"), [("html", b"<!DOCTYPE html>"), ("PDF", b"%PDF"), ("xlsx", b"PK")])
def test_command_writes_each_format(tmp_path, ending, start):
    assert main(["report", "gum-h1-end-gauge", "-o", str(tmp_path / f"x.{ending}")]) == 0
    assert [path.read_bytes()[: len(start)] for path in tmp_path.iterdir()] == [start]


def test_command_follows_its_options(tmp_path):
    options = ["--of", "a", "--set", "a=5", "--mc", "5000", "--seed", "7", "-o", str(tmp_path / "x.html")]
    assert main(["report", str(written(tmp_path, AWKWARD)), *options]) == 0
    text = words(html.fromstring((tmp_path / "x.html").read_bytes()))
    assert all(part in text for part in ("a = 5.00 ± 0.60", "5000 trials with seed 7", "Value set for this dossier"))
    assert "its files declare and those set for this dossier" in text
    assert str(tmp_path) not in text


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["-o", "x.docx"], "end it in .html, .pdf or .xlsx"),
        (["-o", "missing/x.html"], "there is no folder"),
        (["-o", "x.html", "--mc", "3"], "too few"),
        (["-o", "folder.html", "--mc", "1000"], "cannot be written"),
    ],
)
def test_bad_call_is_refused_and_loses_nothing(tmp_path, monkeypatch, capsys, options, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "x.html").write_text("earlier", "utf-8")
    (tmp_path / "folder.html").mkdir()
    assert main(["report", "gum-h1-end-gauge", *options]) == 2
    assert cause in capsys.readouterr().err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["folder.html", "x.html"]
    assert (tmp_path / "x.html").read_text("utf-8") == "earlier"


def test_a_workbook_does_not_replace_the_data_of_a_fit(tmp_path):
    book = openpyxl.Workbook()
    for row in (("x [V]", "y [V]"), (1, 2.1), (2, 3.9), (3, 6.2)):
        book.active.append(row)
    book.save(data := tmp_path / "d.xlsx")
    before = data.read_bytes()
    assert main(["report", str(written(tmp_path, FIT.replace("d.csv", data.name))), "-o", str(data)]) == 2
    assert data.read_bytes() == before


PROBE = """<script>
function measure(frame) {
  const view = frame.contentWindow, page = view.document, all = query => [...page.querySelectorAll(query)];
  const box = each => each.getBoundingClientRect(), shown = query => all(query).filter(each => box(each).width);
  const texts = elements => elements.map(each => each.textContent.slice(0, 80));
  all("details").forEach(fold => fold.open = true);
  const controls = [...shown("svg a").slice(0, 5), ...shown("nav a, summary").slice(10, 18)];
  return {
    width: view.innerWidth,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    scrolling: texts(all(".table").filter(each => each.scrollWidth > each.clientWidth + 1)),
    loaded: view.performance.getEntriesByType("resource").length,
    extra_drawings: shown("svg").length - all("figure").length,
    flat_fractions: all("mfrac").filter(each => box(each.firstChild).top >= box(each.lastChild).top).length,
    spilled: texts(shown("svg a text").filter(t => box(t).right > box(t.parentNode.querySelector("rect")).right + 1)),
    unfocusable: controls.filter(each => { each.focus(); return page.activeElement !== each }).length,
  };
}
onload = () => { document.body.textContent = JSON.stringify([...document.querySelectorAll("iframe")].map(measure)) };
</script>"""


def test_in_a_browser_on_a_phone_and_a_desktop(documents, tmp_path):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if browser is None:
        pytest.skip("needs Chromium on PATH")
    cases = [(name, width) for name in FAMILIES for width in (375, 1280)]
    for name in FAMILIES:
        (tmp_path / f"{name}.html").write_bytes(web.render(documents[name]))
    frames = "".join(f'<iframe src="{name}.html" width="{width}" height="800"></iframe>' for name, width in cases)
    (tmp_path / "probe.html").write_text(PROBE + frames, "utf-8")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    flags += " disable-sync allow-file-access-from-files hide-scrollbars dump-dom"
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [browser, *(f"--{flag}" for flag in flags.split()), f"--user-data-dir={tmp_path / 'profile'}"]
    done = subprocess.run([*command, (tmp_path / "probe.html").as_uri()], capture_output=True, timeout=120, check=True)
    found = json.loads(html.fromstring(done.stdout.decode("utf-8")).findtext("body"))
    assert [{key: value for key, value in each.items() if value} for each in found] == [{"width": w} for _, w in cases]
