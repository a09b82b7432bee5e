"""The beam-column page."""
