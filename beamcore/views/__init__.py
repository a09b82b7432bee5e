"""What a reader sees of each kind of study, as blocks that the page and the report lay out."""
