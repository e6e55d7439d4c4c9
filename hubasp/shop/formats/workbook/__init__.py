"""A shop as a workbook that a planner can edit, which reads back with nothing lost."""
