"""Channels, and experiments on error rates."""
