"""`measurand report`: the assessor's dossier, as HTML or PDF."""
