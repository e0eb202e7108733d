"""The frame that all decoders share, and one file for each algorithm."""
