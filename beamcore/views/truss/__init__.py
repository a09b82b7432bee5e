"""The truss page."""
