"""Located trees to a checked model in SI."""

from measurand.resolve.assembly import build_model
from measurand.resolve.figures import figure_cases
from measurand.resolve.scope import DataTables

__all__ = ["DataTables", "build_model", "figure_cases"]
