"""Many runs of one scenario, over seeds and option values, here or on a cluster."""
