"""`measurand calibrate` and `certificate`: from a meter's job to its certificate."""
