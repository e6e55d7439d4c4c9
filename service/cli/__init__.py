"""The service's commands. They join `hubasp` by entry points, and import late to keep `--help` quick."""
