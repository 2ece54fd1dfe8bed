"""Frequency assignment on arrays. No Django, Celery, files or printing."""
