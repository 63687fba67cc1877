"""What a table holds: the names of its rows, and the numbers or text of each column that is not an equation."""

from __future__ import annotations

import math
import unicodedata
from collections import Counter
from functools import partial

from measurand.diagnostics import Findings, MeasurandError, already_reported, did_you_mean, error, one_of
from measurand.model import limits, tree
from measurand.model.unit import ONE, Scale, Unit
from measurand.resolve.data_files import reading_options
from measurand.resolve.misreadings import question_gas_state
from measurand.resolve.numbers import measured_numbers, number
from measurand.resolve.scope import ColumnDraft, TableDraft
from measurand.units import doubt_about_offset, located, unit_for

ERROR_KEYS = ("correlated", "per_occasion", "uncorrelated", "covariance", "sensor", "range")
_DITTO = ('"', "''", "〃", "”", "„", '-"-', "ditto", "dito", "dto.", "idem", "ídem")


def read_contents(table: TableDraft) -> None:
    """Raises all the errors in it at once."""
    given = [column for column in table.columns.values() if not column.is_equation]
    failures, has_failed = Findings(), False
    readers = [partial(_read_listed, column) for column in given if "values" in column.node]
    readers.append(partial(_read_from_file, table, [column for column in given if "values" not in column.node]))
    for read in readers:
        try:
            read()
        except MeasurandError as failure:
            failures.add(*failure.diagnostics)
            has_failed = True
    if has_failed:
        raise MeasurandError(*failures.errors)
    table.rows = _row_names(table, given)


def _read_listed(column: ColumnDraft) -> None:
    node = column.node
    if "column" in node:
        raise error(f"'{column.name}' has both 'values' and 'column'", node.keys["column"], "keep one")
    if isinstance(node.values["values"], tree.Invalid):
        raise already_reported()
    items = [tree.as_scalar(item) for item in node.sequence("values")]
    _limit_rows(column.table, len(items))
    column.place_of = lambda row: items[row].location
    column.texts = tuple(item.text.strip() for item in items)
    if _may_be_text(column) and not all(map(_is_number, items)):
        return
    unit = column.scope.optional_unit(node) or ONE
    _keep_numbers(column, measured_numbers(node, "values"), unit, unit)


def _may_be_text(column: ColumnDraft) -> bool:
    return not any(key in column.node for key in ("unit", *ERROR_KEYS))


def _is_number(item: tree.Scalar) -> bool:
    try:
        number(item)
    except MeasurandError:
        return False
    return True


def _read_from_file(table: TableDraft, columns: list[ColumnDraft]) -> None:
    file, scope = table.node.scalar("file"), table.scope
    if file is None:
        if columns:
            advice = "give it 'values' or 'is', or give the table a 'file'"
            raise error(f"column '{columns[0].name}' has no values", columns[0].location, advice)
        return
    if not columns:
        advice = "declare one with no 'values' and no 'is', or remove 'file'"
        raise error(f"no column of '{table.name}' comes from its file", file.location, advice)
    data, options = scope.model.tables, reading_options(table.node)
    headings = {column.key: column.node.text("column", column.key) for column in columns}
    texts = data.texts(file, headings, [column.key for column in columns if _may_be_text(column)], options)
    declared = {column.key: scope.optional_unit(column.node) for column in columns if column.key not in texts}
    wanted = {key: with_unit(headings[key], unit) for key, unit in declared.items()}
    pure = [key for key, unit in declared.items() if unit == ONE]
    # A column that has errors of its own is measured, so it is not itself the size of one.
    sizes = [column.key for column in columns if not any(key in column.node for key in ERROR_KEYS)]
    conditions, has_row_names = scope.standard_conditions(), isinstance(table.node.values.get("rows"), tree.Scalar)
    numbers = data.columns(file, wanted, pure, options, conditions, headings, sizes, has_row_names) if wanted else {}
    if wanted and texts:
        # Only now is it known which rows are left out, as hidden ones and summaries are.
        texts = data.texts(file, headings, list(texts), options)
    for column in columns:
        column.place_of = partial(data.place, file, headings, options, column.key)
        if column.key in texts:
            column.texts = tuple(texts[column.key])
        else:
            unit, found = numbers[column.key]
            _keep_numbers(column, found, unit, declared[column.key] or scope.unit(unit.text, column.location))
        _limit_rows(table, len(column.texts))


def with_unit(heading: str, unit: Unit | None) -> str:
    return heading if unit is None or unit == ONE or heading.endswith("]") else f"{heading} [{unit.text}]"


def _keep_numbers(column: ColumnDraft, numbers: list[float], given_in: Unit, shown: Unit) -> None:
    if given_in.dimension != shown.dimension:
        message = f"'{column.name}' is in {shown.text}, but its column in the file is in {given_in.text}"
        raise error(message, column.location, "correct one of them")
    given_in = _unit_of_numbers(column, given_in, shown)
    in_si = tuple(map(given_in.to_si, numbers))
    for row, value in enumerate(in_si):
        if not math.isfinite(value):
            raise error(f"this value of '{column.name}' is too large to compute with", column.place_of(row))
        if given_in.scale is Scale.CELSIUS and value < 0:
            advice = "write a difference in K or delta_degC"
            raise error(f"this value of '{column.name}' is below absolute zero", column.place_of(row), advice)
    column.values, column.unit = in_si, shown
    column.texts = column.texts or tuple(f"{shown.from_si(value):.15g}" for value in in_si)


def _unit_of_numbers(column: ColumnDraft, given_in: Unit, shown: Unit) -> Unit:
    """A file's column meets a declared one by the rules by which it meets a reading that has no nominal."""
    if given_in == shown:
        return shown
    findings = column.scope.model.findings
    with located(column.location):
        unit = unit_for(column.name, given_in, shown, None)
    if doubt := doubt_about_offset(column.name, unit, shown, None):
        findings.warn(
            doubt[0], column.location, "declare it in delta_degC if it is a difference, and otherwise in degC"
        )
    question_gas_state(findings, (given_in, shown), f"column '{column.name}'", column.location)
    return unit


def _limit_rows(table: TableDraft, rows: int) -> None:
    if rows > limits.ROWS:
        message = f"table '{table.name}' has {rows} rows, past the limit of {limits.ROWS}"
        raise error(message, table.location, "average the rows first, or give the file to 'measurand reduce'")


def _row_names(table: TableDraft, given: list[ColumnDraft]) -> tuple[str, ...]:
    lengths = Counter(len(column.texts) for column in given)
    written = table.node.values.get("rows")
    if isinstance(written, tree.Scalar):
        naming = given_column(table, written)
        names, place_of = naming.texts, naming.place_of
    else:
        items = [tree.as_scalar(item) for item in table.node.sequence("rows")]
        _limit_rows(table, len(items))
        names, place_of = tuple(item.text.strip() for item in items), lambda row: items[row].location
    count = len(names) or max(lengths, key=lengths.__getitem__, default=0)
    for column in given:
        if len(column.texts) != count:
            other = next((f"'{c.name}' has" for c in given if len(c.texts) == count), "'rows' names")
            message = f"the columns differ in length: '{column.name}' has {len(column.texts)} rows, and {other} {count}"
            raise error(message, column.node.keys.get("values", column.location), "give each row in full")
    if not count:
        raise error(f"table '{table.name}' has no rows", table.location, "give it a column with 'values', or a 'file'")
    seen = set()
    for row, name in enumerate(names):
        if not name or "[" in name or "]" in name:
            raise error(f"'{name}' cannot name a row", place_of(row), "give it a name with no square bracket")
        if name in seen:
            raise error(f"two rows of '{table.name}' are both named '{name}'", place_of(row), "rename one")
        seen.add(name)
    return names or tuple(str(row + 1) for row in range(count))


def given_column(table: TableDraft, written: tree.Scalar) -> ColumnDraft:
    """The column that `rows`, `per` or `by` names."""
    name = written.text.strip()
    column = table.columns.get(name) or table.columns.get(name.rpartition(".")[2] if "." in name else "")
    if column is None or not f".{column.name}".endswith(f".{name}"):
        advice = one_of(name, table.columns)
        if "file" in table.node:
            advice = did_you_mean(name, table.columns, f"to read it from the file, declare 'NAME: {{column: {name}}}'")
        raise error(f"table '{table.name}' has no column '{name}'", written.location, advice)
    if column.is_equation:
        advice = "name a column whose values are listed, or come from a file"
        raise error(f"'{name}' is an equation, so it cannot tell rows apart", written.location, advice)
    return column


def groups_of(table: TableDraft, written: tree.Scalar) -> dict[str, list[int]]:
    """The rows that have each distinct value of a column, by that value as it was first written."""
    column = given_column(table, written)
    labels: dict[object, str] = {}
    groups: dict[str, list[int]] = {}
    for row, (value, text) in enumerate(zip(column.values or column.texts, column.texts, strict=True)):
        if not text:
            raise error(f"this row of '{column.name}' is empty", column.place_of(row), "say which group it is in")
        if text.casefold() in _DITTO:
            raise error(f"this row of '{column.name}' has a ditto mark", column.place_of(row), "write its group out")
        # An accent may be stored with its letter or after it, and looks the same.
        key = unicodedata.normalize("NFC", value) if isinstance(value, str) else value
        groups.setdefault(labels.setdefault(key, text), []).append(row)
    _question_near_twins(column, groups)
    return groups


def _question_near_twins(column: ColumnDraft, groups: dict[str, list[int]]) -> None:
    spellings: dict[str, str] = {}
    for text, rows in groups.items():
        letters = filter(str.isprintable, unicodedata.normalize("NFKC", text).casefold().replace(" ", ""))
        if (first := spellings.setdefault("".join(letters).rstrip(".,:;"), text)) != text:
            message = f"'{text}' and '{first}' are two groups of '{column.name}', since they are written differently"
            column.scope.model.findings.warn(message, column.place_of(rows[0]), "write them alike if they are one")
