"""Natural frequencies and mode shapes of tapered members."""
