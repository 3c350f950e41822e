"""Prints the chains, the draws and one variable's mean in each folder: read_draws.py NAME DIR..."""
import sys

try:
    import cmdstanpy
except ImportError:
    sys.exit(77)

for folder in sys.argv[2:]:
    fit = cmdstanpy.from_csv(folder)
    values = fit.stan_variable(sys.argv[1])
    print(fit.chains, len(values), values.mean())
