"""The engine's advice names commands and flags. On a page it has to name what is on the pages."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from measurand.diagnostics import Diagnostic
from measurand.report.blocks import Block, Group, Paragraph

Flags = Mapping[str, str]
"""For each flag of a command, the label of the field that stands for it on a page."""

_FLAG = re.compile(r"""(--[a-z-]+)(?: (?:(?:NAME|TEXT|REASON|SERIAL)\b|"[^"]*=[A-Z]+"))?""")
_CHOICE_WITHOUT_FIELD = re.compile(r", or [\w ]*--[a-z-]+$")
_CALIBRATION = "on the calibration's page"
_PHRASES = {
    # Certificates
    r"give the job a new 'number'": "give it a new number under “Correct the paperwork”",
    r"add '(?:customer|item): .*no new runs": "fill it in under “Correct the paperwork”",
    r"add 'certificate: \{(?:(?:number|performed): \.\.\.(?:, )?)+\}.*": "fill it in under “Correct the paperwork”",
    r", and name the job again": ", and refresh the draft",
    r"add --amends (.+?) --reason TEXT": r"amend \1 from the register",
    r"(?:give \d+|name the job) in place of the (?:job|run)": "take the paperwork from the job as it was stored",
    r"is issued with --amends": "is issued as its amendment",
    r"check the number after --amends": "choose that item's job under “Paperwork from”",
    r"with -o its standard file": "and put its new working standard in the old one's place",
    r"'measurand register(?: [^']+)?' (?=gives|shows)": "the register ",
    # Runs and jobs
    r"with 'measurand calibrate --continue'": _CALIBRATION,
    r"'measurand calibrate --continue' measures": f"“Measure again” {_CALIBRATION} measures",
    r"finish it with 'measurand calibrate'.*": f"finish it {_CALIBRATION}",
    r"run 'measurand calibrate' first, or give --store": "run the job first",
    r"'measurand calibrate \d+ --recorded' works": "its calibration's page works",
    r"'measurand calibrate' finds that from the repeats of a job": "a job finds that from its repeats",
    r"'measurand runs reject (\d+)' takes it out": r"reject it on the page of run \1",
    r"'measurand runs list' shows": "Review lists",
    r"as 'measurand runs verify' shows": "as “Verify the record” shows",
    r"give --restart": "start the job again from the first point",
    r"give no --seed": "run the job afresh",
    r"give its runs with --data": "take its runs from a data file",
    r"give --profile, or name one": "put a profile that fits it in the lab's folder, or name one",
    r"choose another file with --store": "see that the lab's folder can be written to, and has room",
    r"name the file with --store": "it may have been moved or renamed",
    r"is 'measurand simulate' still running": "are the simulated instruments still being served",
    r"a name from 'measurand list'": "the name of a bundled one",
    r"; 'measurand list' shows examples": "",
    r"'measurand budget --depth 9' shows them": "the standard's budget shows them",
    # Budgets and studies
    r"use Monte Carlo \(--mc(?: \d+)?\)(?: or --second-order)?": "use Monte Carlo",
    r"try --mc auto": "try Monte Carlo with the trials “Until stable”",
    r"which --all lists": "which “Every finding” shows",
    r"--errata explains each": "“Errata” explains each",
    r"--detail shows every figure": "“Every figure” shows them one by one",
    r"(?<=not compared here: )(.*)\. Use --case": r"\1. Choose one under “Cases”",
    r"'measurand validate' checks": "Validation checks",
    r"(?<=give it a 'nominal'), or --set .*": "",
    r"give the file to 'measurand reduce'": "open the file under Data",
    r"(?<=[Cc]hoose it with )--sheet": "“Sheet”",
    r"options of 'budget'": "chosen under Monte Carlo",
    # Data files
    r'add --column "(.*?)=.*"': r"choose \1 under “Take an input from the rows too”",
    r'name (each|one) with --column "[^"]*"': r"choose the “Column” of \1 above",
    r'so give a number and a unit, as in "#\d+ \[unit\]"': "so give “Its unit” too",
    r"use --set or a case": "give it one value, or use a case",
    r"--decimal point or --decimal comma": "point or comma",
    r"name it, as in --dates Date": "name it under --dates",
    r"write --sigma ": "write ",
}
"""Advice that would make no sense with a field's label in its flag's place."""


def reworded(text: str, flags: Flags | None = None) -> str:
    for pattern, phrase in _PHRASES.items():
        text = re.sub(pattern, phrase, text)
    text = _FLAG.sub(lambda flag: f"“{flags[flag[1]]}”" if flags and flag[1] in flags else flag[0], text)
    return _CHOICE_WITHOUT_FIELD.sub("", text)


def in_page_words(diagnostics: Iterable[Diagnostic], flags: Flags | None = None) -> list[Diagnostic]:
    return [
        replace(each, message=reworded(each.message, flags), suggestion=reworded(each.suggestion, flags))
        for each in diagnostics
    ]


def blocks_in_page_words(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Group):
            yield block._replace(blocks=list(blocks_in_page_words(block.blocks)))
        elif isinstance(block, Paragraph) and isinstance(block.text, str):
            yield block._replace(text=reworded(block.text))
        else:
            yield block
