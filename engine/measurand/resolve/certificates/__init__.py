"""A sensor's certificates, written out as interpolations and ordinary sources.

`reading` makes a `Certificate` of each entry, with `points` for its table. `curves` gives the expressions at an
indication, and `correcting` puts them on the sensor's readings.
"""
