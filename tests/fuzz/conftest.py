"""Ways of damaging a file, and what a command may and may not do with one.

A test that takes `chance` runs once for each seed. MEASURAND_FUZZ=100 gives it a hundred seeds, and
MEASURAND_FUZZ=100:200 the next hundred.
"""

import copy
import csv
import io
import json
import os
import random
import re
import shutil
import signal
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
import yaml

SEEDS = range(*map(int, os.environ.get("MEASURAND_FUZZ", "1").split(":")))
SAMPLES = Path(__file__).with_name("samples")
SCHEMAS = Path(__file__).parents[2] / "schemas"
PATIENCE = 30
"""Seconds of CPU time for one damaged file, which takes well under one."""

# No word here is `nan` or `inf`, so that those in a command's output can only be figures.
NUMBERS = ["0", "-0", "1", "-1", "2", "0.5", "1e308", "-1e308", "1e160", "1e-170", "1e-320", "1e999", "9" * 400, "1e17"]
NUMBERS += ["NaN", "INF", "-Infinity", "1,5", "1.000,5", "1 000", "−2", "٣", "²", "0x10", "1_0", "5 %", "±3", "1(1)"]
WORDS = [
    "",
    " ",
    "null",
    "true",
    "x",
    "é😀",
    "a.b",
    "a[1]",
    "[",
    "#1",
    "=A1",
    "=1/0",
    "../none",
    ".",
    "x" * 300,
    "a\nb",
]
WORDS += ["0001-01-01", "9999-12-31", "2024-02-30", "23:59:59", "kg", "degC", "%", "slm", "dB", "m^999", "1/0", "a\0b"]
SIGNS = [*"\"',;|\t\r\n #.-+e09[]{}()<>/%=@&*!:\\\0\x1a", "\u2028", "\ufeff", ": ", "- ", "]]>", "&#0;"]
NUMBER = re.compile(r"-?\d[\d.]*(?:e-?\d+)?")
KEYS = sorted(
    {
        key
        for name in ("standard", "job")
        for key in re.findall(r'"([a-zA-Z_]+)": \{', (SCHEMAS / f"{name}.schema.json").read_text("utf-8"))
    }
)


def pytest_generate_tests(metafunc):
    if "chance" in metafunc.fixturenames:
        metafunc.parametrize("chance", SEEDS, indirect=True)


@pytest.fixture
def chance(request):
    return random.Random(request.node.name)


def other_text(chance, text, others):
    """Most often only a number in it changes, since that gets furthest into the reader."""
    numbers, way = list(NUMBER.finditer(text)), chance.random()
    if numbers and way < 0.6:
        old = chance.choice(numbers)
        return text[: old.start()] + chance.choice([*NUMBERS, f"-{old[0]}"]) + text[old.end() :]
    return chance.choice(others if way < 0.8 else NUMBERS + WORDS * 2)


def branches(node):
    """Each mapping or list, with each of its keys."""
    for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from branches(node[key])


def damaged_tree(chance, text):
    root = yaml.load(text, yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader)
    for _ in range(chance.choice([1, 1, 2, 3])):
        places = list(branches(root))
        (parent, key), (source, name) = chance.choice(places), chance.choice(places)
        old, other, way = parent[key], copy.deepcopy(source[name]), chance.randrange(10)
        if isinstance(old, str) and way < 7:
            texts = [each for node, at in places for each in (at, node[at]) if isinstance(each, str)]
            parent[key] = other_text(chance, old, texts)
        elif way % 5 == 0:
            parent[key] = chance.choice([None, {}, [], [old], {"a": old}, other, other])
        elif way % 5 == 1 and isinstance(old, list):
            parent[key] = chance.choice([old[:1], old[::-1], old * 2, old[:1] * len(old)])
        elif way % 5 in (1, 2):
            del parent[key]
        elif isinstance(parent, list):
            parent.insert(key, chance.choice([copy.deepcopy(old), other]))
        elif way % 5 == 3:
            parent[chance.choice([name, name, chance.choice(KEYS)])] = other
        else:
            parent[chance.choice([name, chance.choice(KEYS), chance.choice(WORDS)])] = parent.pop(key)
        if not root:
            break
    return written_tree(root)


def written_tree(root, **style):
    """Without the quotes that would keep a number a text."""
    text = yaml.safe_dump(root, allow_unicode=True, sort_keys=False, width=10_000, **style)
    return re.sub(r"(?<=[ \[])'([-\d][-\w.]*|true|null)'(?=[\n,\]}])", r"\1", text)


def damaged_xml(chance, text):
    root = ElementTree.fromstring(text)
    for _ in range(chance.choice([1, 1, 2, 3])):
        places = [(parent, child) for parent in root.iter() for child in parent] or [(root, root)]
        leaves = [child for _, child in places if len(child) == 0] or [root]
        (parent, child), (_, other), way = chance.choice(places), chance.choice(places), chance.randrange(10)
        if way < 5:
            leaf = chance.choice(leaves)
            leaf.text = other_text(chance, leaf.text or "", [each.text or "" for each in leaves])
        elif way == 5:
            child.tag = other.tag
        elif way == 6:
            child.attrib = dict(other.attrib)
        elif way == 7 or child is root:
            parent.append(copy.deepcopy(chance.choice([child, other])))
        else:
            parent.remove(child)
    return ElementTree.tostring(root, encoding="unicode")


def damaged_grid(chance, text):
    rows = list(csv.reader(io.StringIO(text)))
    cells = [cell for row in rows for cell in row]
    for _ in range(chance.choice([1, 1, 2, 3])):
        row, column, way = chance.randrange(len(rows)), chance.randrange(len(rows[0])), chance.randrange(12)
        if way < 6:
            rows[row][column] = other_text(chance, rows[row][column], cells)
        elif way == 6:
            rows = rows[:row] + rows[row + chance.choice([1, 99]) :] or rows
        elif way == 7:
            rows.insert(chance.randrange(len(rows) + 1), list(rows[row]))
        elif way == 8:
            rows = [each[:column] + each[column + 1 :] or each for each in rows]
        elif way == 9:
            rows = [[*each, each[column]] for each in rows]
        elif way == 10:
            same = other_text(chance, rows[row][column], cells)
            for each in rows[1:]:
                each[column] = same
        else:
            rows = list(map(list, zip(*rows, strict=True)))
    return rows


def as_csv(rows):
    stream = io.StringIO()
    csv.writer(stream).writerows(rows)
    return stream.getvalue().encode()


def as_workbook(rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        cells = (cell.replace("\0", "") for cell in row)
        book.active.append([float(cell) if NUMBER.fullmatch(cell) and cell.count(".") < 2 else cell for cell in cells])
    book.save(stream)
    return stream.getvalue()


def damaged_bytes(chance, content):
    for _ in range(chance.choice([1, 1, 2, 5])):
        start, other = chance.randrange(len(content) + 1), chance.randrange(len(content) + 1)
        piece = chance.choice([chance.choice(SIGNS).encode(), b"\xff", b"", content[other : other + 30]])
        content = content[:start] + piece + content[start + chance.choice([0, 1, 1, 8, 60, 10_000]) :]
    return content


def damaged(chance, name, content):
    if chance.random() < 0.15:
        return damaged_bytes(chance, content)
    if name.endswith(".csv"):
        return chance.choice([as_csv, as_csv, as_workbook])(damaged_grid(chance, content.decode()))
    return (damaged_xml if name.endswith(".xml") else damaged_tree)(chance, content.decode()).encode()


def reworded(chance, text):
    """The same YAML, with its keys in another order and in another style."""

    def shuffled(node):
        if isinstance(node, dict):
            return {key: shuffled(node[key]) for key in chance.sample(list(node), len(node))}
        return list(map(shuffled, node)) if isinstance(node, list) else node

    root = shuffled(yaml.load(text, yaml.BaseLoader))
    text = written_tree(root, default_flow_style=chance.choice([None, True, False]), indent=chance.choice([2, 4]))
    return (
        chance.choice(["", "\ufeff", "---\n"]) + text.replace("\n", chance.choice(["\n", "\r\n", " # a\n"]))
    ).encode()


class Hang(BaseException):
    """No handler in the product may take it for an error of the user's."""


@contextmanager
def limited_time():
    def give_up(*_):
        raise Hang

    if not hasattr(signal, "setitimer"):
        yield
        return
    before = signal.signal(signal.SIGPROF, give_up)
    signal.setitimer(signal.ITIMER_PROF, PATIENCE)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)


def figures_in(out):
    """Those of each result or point. JSON has `null` for one that is not finite."""
    fields = json.loads(out, parse_constant=pytest.fail)
    found = fields["results"] if "results" in fields else dict(enumerate(fields.get("points", ())))
    return {(name, key): each[key] for name, each in found.items() for key in ("value", "u", "U")}


class Bench:
    """A copy of the samples in the working folder, and commands that are judged as they run."""

    def __init__(self, call_main):
        self._call_main = call_main

    def run(self, command):
        """The output, or None if the input was refused."""
        status, out, err = self._call_main(*command.split())
        errors = re.findall(r"(?m)^(.*?)error: (.+)", err)
        assert status in (0, 1) or (status in (2, 3) and errors), err
        # Degrees of freedom may be infinite, and they end their line.
        assert not re.search(r"\bnan\b|\binf\b(?!\.?\s*$)", out, re.MULTILINE), out
        if status == 2:
            assert any(place or re.search(r"\w\.(yaml|csv|xml)", cause) for place, cause in errors), f"no place: {err}"
        if status < 2 and command.endswith("json"):
            assert None not in figures_in(out).values(), out
        return out if status < 2 else None

    def results(self, command):
        return figures_in(self.run(f"{command} --format json"))

    @contextmanager
    def watching(self, content):
        """A hang is a failure too, and a failure shows the content that caused it."""
        try:
            with limited_time():
                yield
        except (Exception, Hang) as failure:
            failure.add_note(f"The content was {content!r}")
            raise

    @contextmanager
    def holding(self, name, content):
        """One file has this content for a while, and what the commands made meanwhile is removed."""
        whole, before = Path(name).read_bytes(), set(Path().iterdir())
        Path(name).write_bytes(content)
        try:
            with self.watching(content):
                yield
        finally:
            Path(name).write_bytes(whole)
            for made in set(Path().iterdir()) - before:
                made.unlink()

    def damaged(self, chance, name):
        return self.holding(name, damaged(chance, name, Path(name).read_bytes()))

    def reworded(self, chance, name):
        return self.holding(name, reworded(chance, Path(name).read_text("utf-8")))


@pytest.fixture
def bench(tmp_path, monkeypatch, call_main):
    monkeypatch.chdir(shutil.copytree(SAMPLES, tmp_path / "samples"))
    monkeypatch.setenv("MEASURAND_DEBUG", "1")
    return Bench(call_main)
