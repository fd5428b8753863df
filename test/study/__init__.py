"""The experiments of the paper, rerun. doc/paper.md gives the method."""
