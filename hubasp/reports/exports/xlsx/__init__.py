"""Workbooks to print."""
