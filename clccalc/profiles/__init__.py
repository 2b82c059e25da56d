"""The calculator, saved profiles, examples and result pages."""
