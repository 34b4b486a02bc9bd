collect_ignore = ["1.1.0"]  # its notebooks are data, not for nbval
