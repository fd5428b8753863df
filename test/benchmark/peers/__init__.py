"""Other solvers. Each runs as a program of its own, since their libraries can clash."""
