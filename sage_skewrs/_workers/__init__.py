"""Sharing work with an executor, safely for Sage."""

from ._sharing import describe, read_executor, read_seed, share

__all__ = ["describe", "read_executor", "read_seed", "share"]
