"""Labs' data files to blocks of numbers with units. docs/data-files.md has the rules."""

from measurand.datafiles.reader import DataFile, open_data
from measurand.datafiles.sheet import Options
from measurand.datafiles.table import Table

__all__ = ["DataFile", "Options", "Table", "open_data"]
