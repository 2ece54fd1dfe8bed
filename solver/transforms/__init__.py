"""Restatements of a problem that are easier to search, each with its way there and back."""
