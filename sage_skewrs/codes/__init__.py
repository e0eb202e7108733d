"""One file for each family of codes, and for the set that a search goes through."""
