"""FCAP Planner as a library."""
