"""A model as tables of cells, which the editor shows and by which two versions are compared."""
