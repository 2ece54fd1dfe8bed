"""Bytes to plain records and back. No ORM."""
