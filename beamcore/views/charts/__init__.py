"""Numbers in, Altair charts and SVG drawings out. The dashboard and the report share them."""
