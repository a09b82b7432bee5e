"""Mechanics that beam, column and modes share."""
