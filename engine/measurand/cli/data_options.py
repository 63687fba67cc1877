"""The arguments that say how to read a data file."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from measurand.cli import common
from measurand.diagnostics import Findings
from measurand.workflows.workspace import Workspace

if TYPE_CHECKING:
    from measurand.features.reduction.request import Request


def add(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("data files")
    group.add_argument(
        "--column",
        action="append",
        default=[],
        metavar='"NAME=COLUMN"',
        help="take a quantity from this column; add [unit] if the header has none; may be repeated",
    )
    group.add_argument("--mapping", metavar="FILE", help="a YAML file that holds the columns and the next five")
    group.add_argument("--sheet", metavar="NAME", help="of a workbook, or a TDMS file's group; default: the first")
    group.add_argument(
        "--header-row", type=common.whole_number(0), metavar="N", help="the row that names the columns; 0 if none does"
    )
    group.add_argument("--last-row", type=common.whole_number(1), metavar="N", help="the row with which the table ends")
    group.add_argument("--encoding", metavar="NAME", help="of a text file, such as shift-jis or windows-1250")
    group.add_argument("--decimal", metavar="point|comma", help="the decimal mark, if the numbers do not show it")
    group.add_argument("--allow-nominal", action="store_true", help="use the nominal of a reading that the file lacks")


def request(arguments: argparse.Namespace, workspace: Workspace, findings: Findings) -> Request:
    from measurand.features.reduction.request import OPTIONS, make_request

    columns = common.assignments(arguments.column, "--column", "P_f=Tank P [kPa]")
    options = {key: getattr(arguments, key, None) for key in OPTIONS}
    return make_request(workspace, findings, columns, arguments.mapping, arguments.allow_nominal, **options)
