"""The sources of the Sphinx site. ``make doc`` writes its pages with Sage, and then builds it."""
