"""A table of tasks as people type it. Each column's role comes from its content as well as its heading."""
