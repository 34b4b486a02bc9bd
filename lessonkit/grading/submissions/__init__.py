"""What lies in DIR/submissions, and whose it is. Nothing there is changed or unpacked."""
