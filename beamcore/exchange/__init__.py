"""Studies in and results out: links, files, tables, workbooks and reports."""
