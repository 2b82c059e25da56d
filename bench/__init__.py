"""Benchmarks. `make bench` runs them all; docs/performance.md has their method and figures."""
