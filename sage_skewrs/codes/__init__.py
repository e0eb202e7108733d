"""The codes."""
