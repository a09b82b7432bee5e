"""A study in, numbers and structured notices out."""
