"""`measurand reduce`: a result for each row of a data file. Other features may use this one."""
