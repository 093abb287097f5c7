"""The domain: validation, chords and trapezoids, point location, cells."""
