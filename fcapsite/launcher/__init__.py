"""Starts and watches the processes of an installation."""
