"""Speed, as ratios measured side by side: run ``make bench``."""
