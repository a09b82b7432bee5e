"""The working behind the element models."""
