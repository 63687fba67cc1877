"""Help with writing a standard file."""
