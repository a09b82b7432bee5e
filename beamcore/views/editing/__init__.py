"""A study edited on its drawing and in its tables, whether or not it is finished."""
