"""Plain names and whole sentences for what the mechanics find."""
