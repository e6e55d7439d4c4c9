"""Webhooks: which addresses may be called, and the sending."""
