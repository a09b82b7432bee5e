"""The modes page."""
