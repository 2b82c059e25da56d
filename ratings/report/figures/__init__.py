"""Figures as SVG, drawn so that each also stands alone as a file."""
