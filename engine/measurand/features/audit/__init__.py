"""`measurand audit`: the questions that an assessor asks of a budget."""
