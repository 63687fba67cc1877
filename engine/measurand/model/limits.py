"""The stated limits of a standard file. Past one of them the refusal is quick and names it."""

FILE_BYTES = 5_000_000
NESTING = 64
QUANTITIES = 20_000
EXPRESSION_CHARACTERS = 200_000
ALIASED_NODES = 200_000
"""Values that YAML aliases may add to a file; a long text counts as several."""
FILES = 2_000
"""Used files, each independent copy counted."""
OPERATIONS = 1_000_000
"""Arithmetic operations in a model once its functions are written out."""
COMPONENTS = 200_000
"""Uncertainty components, a sensor's counted once for each of its readings."""
ROWS = 20_000
"""Of one table."""
CELLS = 120_000
"""Of numbers, in all the tables of a standard. They do not count among its quantities."""
CORRELATED_CELLS = 100
"""Rows of a column that is a result, up to which the correlations of its cells are given."""
CORRELATED_IN_TRIALS = 200
"""Results, up to which Monte Carlo gives their correlations. Each pair costs a pass over the trials."""
COLUMN_TERMS = 2_000_000
"""Rows of a column that is a result, times the quantities that each depends on."""
SECOND_ORDER_ERRORS = 2_000
"""Independent errors in second-order terms, which keep a matrix of that order for each value."""
RESULTS = 1_000
"""Each pair of results has a correlation."""
NESTED_SOLVES = 4
"""Implicit equations within one another, through functions. Each multiplies the work."""
UNKNOWNS = 50
"""Of one system of equations. Each has a slope in every equation."""
OVERLOAD = 9.9e37
"""SCPI instruments report an overload as this magnitude; it is never a reading."""
CORRELATED_SOURCES = 1_000
"""Sources that declared coefficients tie into one matrix."""
DENSE_FIT_ROWS = 2_000
"""Of a fit in which some row has no error of its own, so that the covariance matrix must be formed whole."""
TRIAL_VALUES = 200_000_000
"""Monte Carlo trials times results: each is kept, in 8 bytes."""
MIXTURE_COMPONENTS = 30
"""Second-order terms take the cube of this many states."""
CERTIFICATE_POINTS = 500
