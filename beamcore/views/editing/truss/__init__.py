"""Editing a truss."""
