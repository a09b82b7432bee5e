"""The beam page."""
