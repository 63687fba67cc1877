"""`measurand compare` and `chart`: comparisons of standards, and control charts."""
