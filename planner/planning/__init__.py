"""Records and options to plans and their scores, by way of the solver. No ORM."""
