"""Each feature whole in its folder: its data, numerics, driver, view and JSON fields."""
