"""The Django app of FCAP Planner."""
