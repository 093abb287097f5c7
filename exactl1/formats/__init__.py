"""Files in: one reader for each format, and what they share."""
