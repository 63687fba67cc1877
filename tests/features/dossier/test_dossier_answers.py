"""The dossier's answers to an assessor's questions, and whether its printed figures bear checking by hand."""

import io
import math
import re
from pathlib import Path
from statistics import NormalDist

import pypdf
import pytest
from lxml import html

import measurand
from measurand.features.dossier.gathering import gather
from measurand.features.dossier.outline import outline
from measurand.report import blocks, paged, web

STANDARDS = Path(__file__).parents[3] / "standards"
WITH_RESULTS = sorted(p.stem for p in STANDARDS.glob("*/*.yaml") if re.search("^results:", p.read_text("utf-8"), re.M))
GAUGE = """
format: 1
description: |
  A gauge whose description was
  wrapped by hand.

  Its second paragraph.
settings:
  load: {value: 10 kPa, range: [1 kPa, 100 kPa]}
  strokes: {value: 1, range: [1, 1000]}
fluids: {gas: {name: N2, phase: gas}}
sensors:
  gauge: {range: [-10 kPa, 110 kPa], correlated: {gain: 0.3 % of reading, zero: 40 Pa}}
readings:
  P_g: {sensor: gauge, nominal: load, unit: kPa}
inputs:
  P_bell: {value: 5 Pa, uncertainty: {e: {u: 0.002 hPa, dof: 3}}}
  offset: {value: -2 kPa, uncertainty: {gain: 0.01 % of value, tiny: 1e-8 Pa}}
  T: {value: 300 K, uncertainty: {probe: 3000 mK}}
  scatter: {value: 0 Pa, uncertainty: {e: {u: "1[Pa] / sqrt(strokes)"}}}
equations:
  P: P_g + P_bell + scatter + offset + 2[kPa]
  rho: gas.density(P_bell + 100[kPa], T)
results: {P: kPa, rho: kg/m^3}
published:
  - {id: gauge.t1.pressure, source: Table 1, figure: P, printed: 10 kPa}
"""


def words(element):
    return " ".join(element.text_content().split())


def document_of(folder, text, trials=40_000):
    (folder / "model.yaml").write_text(text, "utf-8")
    return outline(gather(measurand.load(folder / "model.yaml"), trials=trials))


def page_of(folder, text, trials=40_000):
    return html.fromstring(web.render(document_of(folder, f"format: 1\n{text}", trials)))


def answer(page, topic):
    """The first answer on the first page under this topic."""
    return words(page.xpath("//*[@id='result']//dt[.=$topic]/following-sibling::dd", topic=topic)[0])


def figure(pattern, text):
    return float(re.search(pattern, text)[1])


@pytest.fixture(scope="module")
def gauge_document(tmp_path_factory):
    return document_of(tmp_path_factory.mktemp("gauge"), GAUGE)


@pytest.fixture(scope="module")
def gauge(gauge_document):
    return html.fromstring(web.render(gauge_document))


def test_u_is_judged_on_the_stated_interval_and_not_on_first_order_s(tmp_path):
    # Student's t with 40 degrees of freedom: 95 % lies within 2.021, which is 1 % more than k = 2.
    page = page_of(tmp_path, "inputs: {x: {value: 0, uncertainty: {e: {u: 1, dof: 40}}}}\nresults: {x: {}}", 400_000)
    said = answer(page, "Does U hold?")
    assert said.startswith("Yes.")
    assert figure(r"which is ([\d.]+) % more", said) == pytest.approx(1.05, abs=0.5)
    assert not page.xpath("//*[@id='result' or @id='monte-carlo']//*[@class='alert']")


def test_a_u_that_is_larger_than_it_need_be_holds(tmp_path):
    page = page_of(tmp_path, "inputs: {x: {value: 0, uncertainty: {e: {half_width: 1}}}}\nresults: {x: {}}")
    said = answer(page, "Does U hold?")
    assert said.startswith("Yes. ±U covers 100 %")
    assert figure(r"([\d.]+) % less", said) == pytest.approx(100 * (1 - 0.95 * math.sqrt(3) / 2), abs=0.3)


BYSTANDERS = ", ".join(f"b{n}: {{value: 0, uncertainty: {{e: 0.1}}}}" for n in range(20))
SUM = " + ".join(f"b{n}" for n in range(20))


@pytest.mark.parametrize(
    ("x", "term", "cause"),
    [
        ("{u: 1, dof: 2}", "x", "x.e S1, with only 2 degrees of freedom."),
        ("1", "x^2", "x.e S21, in which the result is not linear."),
    ],
)
def test_the_source_that_makes_u_too_small_is_named_and_no_other(tmp_path, x, term, cause):
    inputs = f"inputs: {{{BYSTANDERS}, x: {{value: 0, uncertainty: {{e: {x}}}}}}}\n"
    said = answer(page_of(tmp_path, f"{inputs}equations: {{y: {SUM} + {term}}}\nresults: {{y: {{}}}}"), "Does U hold?")
    assert said.startswith("No.")
    assert said.endswith(f"Caused by {cause}")


def test_what_u_covers_is_that_of_the_closed_form(tmp_path):
    page = page_of(tmp_path, "inputs: {x: {value: 0, uncertainty: {e: {u: 1, dof: 2}}}}\nresults: {x: {}}")
    said = answer(page, "Does U hold?")
    # With two degrees of freedom, P(|t| < k) = k / sqrt(2 + k²), and 95 % takes 4.303.
    assert figure(r"covers ([\d.]+) %", said) == pytest.approx(200 / math.sqrt(6), abs=0.7)
    assert figure(r"it takes ([\d.]+)", said) == pytest.approx(4.3, abs=0.15)


def test_jcgm101_mass_fails_by_the_product_of_its_densities():
    # JCGM 101:2008, 9.3: the first-order sensitivities to the densities are zero.
    page = html.fromstring(web.render(outline(gather(measurand.load("jcgm101-mass"), trials=40_000))))
    assert re.match(r"No\..*Caused by rho_a\S+ S\d and rho_W", answer(page, "Does U hold?"))


def test_trials_with_no_result_are_not_covered(tmp_path):
    model = "inputs: {x: {value: 1, uncertainty: {e: 1}}}\nequations: {y: sqrt(x)}\nresults: {y: {}}"
    said = answer(page_of(tmp_path, model), "Does U hold?")
    assert said.startswith("No.")
    assert figure(r"covers ([\d.]+) %", said) == pytest.approx(
        100 * (NormalDist().cdf(3) - NormalDist().cdf(-1)), abs=1
    )


def test_few_trials_give_no_verdict(tmp_path):
    page = page_of(tmp_path, "inputs: {x: {value: 0, uncertainty: {e: 1}}}\nresults: {x: {}}", 100)
    assert answer(page, "Does U hold?").startswith("Too close to call")


def test_no_coverage_is_claimed_without_degrees_of_freedom(tmp_path):
    inputs = "inputs: {a: {value: 1, uncertainty: {e: {u: 1, dof: 4}}}, b: {value: 1, uncertainty: {e: 1}}}\n"
    rest = "correlations: [{between: [a, b], r: 0.5}]\nequations: {y: a + b}\nresults: {y: {k: 2}}"
    said = words(page_of(tmp_path, inputs + rest).get_element_by_id("result"))
    assert "no coverage probability" in said
    assert "about 95" not in said


def test_the_range_over_which_u_holds_is_stated(gauge):
    # U / P = 2 sqrt(0.003² + (0.04 kPa / load)²) is 1 % at 10 kPa, 1.05 % at 9.28 kPa and 8.02 % at 1 kPa.
    said = answer(gauge, "Over what range?")
    assert 9.28 <= figure(r"for load from ([\d.]+) to 100 kPa", said) <= 10
    assert figure(r"reaches ([\d.]+) % at 1 kPa", said) == pytest.approx(8.0, abs=0.05)
    assert "the whole range of strokes, 1 to 1000" in said
    assert "in doubt" not in said


@pytest.mark.parametrize(
    ("load", "sensor", "equation", "warning"),
    [
        ("1 kPa", "60 kPa", "P_g", "At load = 100 kPa: reading 'P_g' is 100 kPa, outside the range of sensor 'gauge'"),
        ("0 kPa", "110 kPa", "1[kPa^2] / P_g", "there is no budget at load = 0, so the sweep starts at 10 kPa"),
        ("1 kPa", "110 kPa", "P_g * sqrt(P_g / 5[kPa] - 1)", "The range of load cannot be evaluated"),
    ],
)
def test_a_range_that_fails_or_is_doubtful_is_not_passed_over(tmp_path, load, sensor, equation, warning):
    text = f"""
settings: {{load: {{value: 50 kPa, range: [{load}, 100 kPa]}}, n: {{value: 1, range: [1, 10]}}}}
sensors: {{gauge: {{range: [0 kPa, {sensor}], correlated: {{zero: 40 Pa}}}}}}
readings: {{P_g: {{sensor: gauge, nominal: load, unit: kPa}}}}
equations: {{P: "{equation}"}}
results: {{P: kPa}}
"""
    page = page_of(tmp_path, text, 1000)
    assert "in doubt in part of the range of load. See why" in answer(page, "Over what range?")
    assert warning in words(page.get_element_by_id("range"))


def test_charts_and_tables_of_the_range_agree_and_counts_are_whole(tmp_path, gauge):
    settings = "settings: {s: {value: 10, range: [1, 1000]}, t: {value: 1, range: [0.5, 2]}}\n"
    inputs = 'inputs: {a: {value: 1, uncertainty: {e: "0.002 / s"}}, b: {value: 0, uncertainty: {e: "0.0004 * t^4"}}}\n'
    for page in (gauge, page_of(tmp_path, f"{settings}{inputs}equations: {{y: a + b}}\nresults: {{y: {{}}}}", 1000)):
        section, inks = page.get_element_by_id("range"), {}
        for chart, table in zip(section.find_class("wide"), section.iter("table"), strict=True):
            unit = re.search(r"Expanded uncertainty, in (\S+)", words(chart))[1]
            assert {words(row[-1]).split()[-1] for row in table.findall("tbody/tr")} == {unit}
            if words(table.find("thead/tr/th")) in ("s", "strokes"):
                assert all(words(row[0]).isdigit() for row in table.findall("tbody/tr"))
            for name in chart.xpath("text[@class='fill-ink' and not(starts-with(., 'U of'))]"):
                assert inks.setdefault(name.text, name.getprevious().get("class")) == name.getprevious().get("class")
        assert inks


def test_what_dominates_is_named_with_its_share(gauge):
    assert answer(gauge, "What dominates?") == "gauge.zero S2 (64.0 % of the variance), gauge.gain S3 (36.0 %)."


def test_a_fit_dominates_as_one_part():
    page = html.fromstring(web.render(outline(gather(measurand.load("gum-h3-thermometer"), trials=2000))))
    assert re.fullmatch(r"the fit \w+ F1 \(100.0 % of the variance\)\.", answer(page, "What dominates?"))


@pytest.mark.parametrize(
    ("first", "second", "said"),
    [
        ("", "", "No dates are declared"),
        ("due: 2999-01-01,", "due: 2998-01-01,", r"Nothing is overdue on [\d-]+\. The next .* b, on 2998-01-01"),
        ("due: 2999-01-01,", "", "Nothing with a date is overdue.* No due date is declared for sensor b"),
        ("due: 2001-02-03,", "", "Sensor 'a' was overdue: its calibration was due on 2001-02-03"),
    ],
)
def test_the_first_sheet_says_what_is_overdue(tmp_path, first, second, said):
    sensors = f"sensors: {{a: {{{first} correlated: {{e: 1 V}}}}, b: {{{second} correlated: {{e: 1 V}}}}}}\n"
    rest = "readings: {x: {sensor: a, nominal: 1 V}, y: {sensor: b, nominal: 1 V}}\n"
    rest += f"equations: {{{', '.join(f'r{n}: x + {n} * y' for n in range(8))}}}\n"
    rest += f"results: {{{', '.join(f'r{n}: V' for n in range(8))}}}"
    document = document_of(tmp_path, f"format: 1\n{sensors}{rest}", 1000)
    assert re.match(said, answer(html.fromstring(web.render(document)), "What is overdue?"))
    sheet = " ".join(pypdf.PdfReader(io.BytesIO(paged.render(document))).pages[0].extract_text().split())
    assert all(re.search(each, sheet) for each in (said, "Does U hold", "Over what range", "What dominates"))


def test_sources_name_every_reader_and_are_ranked_over_all_results(gauge):
    rows = {words(body[0][0]).split()[1]: body for body in gauge.get_element_by_id("sources").iter("tbody")}
    assert next(iter(rows)) == "T.probe", "it is all of the second result, and none of the first"
    assert re.search(r"read by P 3\.1, rho 3\.2|read by rho 3\.2, P 3\.1", words(rows["P_bell.e"]))
    # An ideal gas loses 1/300 of its density for each kelvin, which is 0.000333 % for each mK.
    assert float(words(rows["T.probe"][0][-2])) == pytest.approx(-0.000333, rel=0.01)


def last_digit(text):
    mantissa, _, power = text.partition("e")
    return 10.0 ** (int(power or 0) - len(mantissa.partition(".")[2]))


def rows_that_do_not_multiply_out(document):
    """Among the budgets and the list of sources. The product may be off only by the rounding of what is printed."""

    def tables(parts):
        for part in parts:
            yield from [part] if isinstance(part, blocks.Table) else tables(getattr(part, "blocks", ()))

    checked, wrong = 0, []
    for table in tables(document.blocks):
        headings = [column.heading.partition(" ")[0] for column in table.columns]
        for column in (n for n, heading in enumerate(headings) if heading == "Sensitivity"):
            for row in (row for row in table.rows if row.cells[column] and row.cells[column + 1][0] != "<"):
                u, c, product = row.cells[headings.index("u")], row.cells[column], row.cells[column + 1]
                if headings[0] == "Source":
                    u, c, product = u.split()[0], c.lstrip("-"), product.split()[0]
                if float(u) and c != "n/a":
                    significant = len(product.partition("e")[0].lstrip("+-0.").replace(".", ""))
                    digit = max(
                        last_digit(product), abs(float(product)) / 10 * (significant > 2 and "." not in product)
                    )
                    checked += 1
                    if abs(float(u) * float(c) - float(product)) > 0.5 * digit + 0.006 * abs(float(product)):
                        wrong.append((blocks.plain(row.cells[0].text), u, c, product))
    assert checked
    return wrong


@pytest.mark.parametrize("name", WITH_RESULTS)
def test_every_row_of_every_bundled_dossier_multiplies_out(name, monkeypatch):
    # Neither bears on a budget's rows, and together they are most of the work.
    monkeypatch.setattr("measurand.features.dossier.gathering._published_figures", lambda *_: ((), ()))
    monkeypatch.setattr("measurand.features.dossier.gathering.sweep_ranges", lambda *_: ([], [], []))
    assert rows_that_do_not_multiply_out(outline(gather(measurand.load(name), trials=200))) == []


def test_rows_multiply_out_with_sizes_in_other_units_and_gains_on_negative_values(gauge_document):
    assert rows_that_do_not_multiply_out(gauge_document) == []


def test_a_coefficient_of_one_is_not_equated_to_another_number(gauge):
    assert any(re.search(r"=1\(that is, 0\.001 kPa per Pa\)", words(item)) for item in gauge.iter("li"))
    assert "=1= " not in words(gauge)


def test_a_fluid_s_equation_of_state_and_its_library_are_named(gauge):
    import CoolProp

    for anchor in ("chain", "record"):
        said = words(gauge.get_element_by_id(anchor))
        assert "Span-JPCRD-2000" in said  # Span, Lemmon, Jacobsen, Wagner and Yokozeki's equation for nitrogen
        assert f"CoolProp {CoolProp.__version__}" in said


def test_an_assessor_meets_no_flag_file_name_id_or_absurd_figure(gauge):
    said = " ".join(words(section) for section in gauge.xpath("//main/section[@id != 'record']"))
    assert not re.findall(r"\s--\w+|\.yaml|gauge\.t1|e-\d+ (?:%|ppm)", said)
    assert "<0.0001 %" in said
    assert [words(p) for p in gauge.xpath("//*[@id='result']/p[not(@class)]")] == [
        "A gauge whose description was wrapped by hand.",
        "Its second paragraph.",
    ]


def test_degrees_of_freedom_past_all_meaning_are_not_spelled_out(tmp_path):
    # Welch-Satterthwaite gives 3 × 100⁴.
    model = "inputs: {x: {value: 0, uncertainty: {a: 1, b: {u: 0.01, dof: 3}}}}\nresults: {x: {}}"
    assert answer(page_of(tmp_path, model, 200), "Effective degrees of freedom") == ">100000"


def test_paper_has_no_type_under_7_pt_and_each_sheet_leads_to_the_contents(gauge_document):
    sizes = set()

    def note_size(text, page_matrix, text_matrix, font, size):
        sizes.update([size * text_matrix[0] * page_matrix[0]] if text.strip() else [])

    for sheet in pypdf.PdfReader(io.BytesIO(paged.render(gauge_document))).pages:
        assert "Contents" in sheet.extract_text(visitor_text=note_size)
        assert any(link.get_object()["/Rect"][1] < 40 for link in sheet["/Annots"])
    assert min(sizes) >= 7


def test_a_long_name_breaks_only_at_its_dots():
    name = "tank.gauges.piston_gauge.P_bell.vacuum_gauge_calibration"
    columns = [blocks.Column(heading, "<", 0.1 if heading == "a" else 1) for heading in "abc"]
    table = blocks.Table(columns, [blocks.Row([blocks.Cell([blocks.Span(name)]), "1", "2"])])
    assert name.replace(".", ".<wbr>") in web.fragment([table])
    text = pypdf.PdfReader(io.BytesIO(paged.render(blocks.Document("", [table])))).pages[0].extract_text()
    assert all(part in text for part in name.split("."))


@pytest.mark.parametrize("style", ["note", "alert", "banner", "closing"])
def test_each_style_of_paragraph_has_its_rule(style):
    assert f'class="{style}"' in web.fragment([blocks.Paragraph("x", style)])
    assert re.search(rf"\.{style}\b[^{{}}]*{{", web.style_sheet())
