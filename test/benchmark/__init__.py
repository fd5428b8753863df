"""The benchmark. doc/benchmark.md gives its method."""
