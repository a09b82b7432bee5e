"""A beam's worked solution."""
