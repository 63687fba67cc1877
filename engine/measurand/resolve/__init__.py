"""Located trees to a checked model in SI."""

from measurand.resolve.assembly import build_model
from measurand.resolve.data_tables import DataTables
from measurand.resolve.errata import check_roots
from measurand.resolve.figures import figure_cases

__all__ = ["DataTables", "build_model", "check_roots", "figure_cases"]
