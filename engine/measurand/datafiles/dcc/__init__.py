"""Reads Digital Calibration Certificates of PTB's schemas 2.4 to 3.3.

`elements` parses the XML, `dsi` reads units and `numbers` quantities, `wording` tells what a name means, `results`
gathers quantities into tables, and `document` reads the rest.
"""

from measurand.datafiles.dcc.document import read_dcc

__all__ = ["read_dcc"]
