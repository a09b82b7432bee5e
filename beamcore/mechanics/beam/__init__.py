"""Beam deflection by three analytic and three numerical methods."""
