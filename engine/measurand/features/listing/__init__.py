"""`measurand list`: what ships with the engine."""
