"""Located trees to a checked model in SI."""

from measurand.resolve.assembly import build_model
from measurand.resolve.errata import check_roots
from measurand.resolve.figures import figure_cases
from measurand.resolve.scope import DataTables

__all__ = ["DataTables", "build_model", "check_roots", "figure_cases"]
