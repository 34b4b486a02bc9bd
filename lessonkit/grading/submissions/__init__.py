"""Find the files in DIR/submissions, and whose they are. Nothing there is changed or unzipped."""
