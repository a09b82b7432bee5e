"""Plane trusses by virtual work, checked by a stiffness solve."""
