"""Each suite has run(bench), which measures what it lacks and returns its tables."""
