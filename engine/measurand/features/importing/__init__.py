"""A budget that was kept in another program, as a standard file."""
