"""Studies kept and read back: links, files, workbooks and imported tables."""
