"""One file for each way to encode."""
