"""What each study shows, as blocks. The dashboard and the report only lay them out."""
