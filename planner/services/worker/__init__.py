"""What runs inside a worker: one attempt at a job, and recovery from failed ones."""
