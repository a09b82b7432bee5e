"""Beam-column buckling and second-order bending by finite differences."""
