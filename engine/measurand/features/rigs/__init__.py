"""`measurand probe` and `simulate`: a profile's instruments, tried or served."""
