"""Each vendor's reader of configurations, beside its writer of plans."""
