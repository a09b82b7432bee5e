"""Mathematics that knows nothing of structures."""
