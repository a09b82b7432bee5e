"""A beam-column's worked solution on a small grid."""
