"""`measurand runs`: recorded runs, exported and traced for plots."""
