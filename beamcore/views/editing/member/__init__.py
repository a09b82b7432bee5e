"""Editing a beam, a beam-column or a vibrating member."""
