"""The compiled annealing search."""
