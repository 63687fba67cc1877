"""`measurand check`: all that can be found wrong with a file without running it."""
