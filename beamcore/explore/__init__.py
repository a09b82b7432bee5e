"""Many solves of one study: sweeps, convergence, sensitivity and checks."""
