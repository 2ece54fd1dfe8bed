"""Plan quality for the time spent, against published records and other methods."""
