"""What the paper's two algorithms share. They differ only in their cells and in the distance function of a pair."""
