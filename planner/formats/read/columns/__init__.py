"""What each column means: detectors give evidence, and the resolver weighs it."""
