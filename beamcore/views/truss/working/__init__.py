"""A truss's worked solution."""
