"""`measurand report`: the auditor's dossier, as HTML or PDF."""
