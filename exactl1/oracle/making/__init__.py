"""Making cases: families of hard domains, the numbered cases of a run, and shrinking."""
