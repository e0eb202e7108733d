"""Error-rate experiments."""
