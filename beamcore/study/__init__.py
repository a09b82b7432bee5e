"""The study: what a user describes, checked but not yet solved."""
