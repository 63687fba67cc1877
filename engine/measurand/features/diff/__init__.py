"""`measurand diff`: what an edit did to a budget."""
