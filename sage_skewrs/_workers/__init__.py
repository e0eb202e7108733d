"""Sharing work with an executor, safely for Sage."""
