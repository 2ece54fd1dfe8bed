"""The classic model (1)-(5): every carrier placed, no violation, and the narrowest span."""
