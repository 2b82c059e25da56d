"""A rating as sentences, tables, figures and exports."""
