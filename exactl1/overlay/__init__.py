"""The exact overlay of rings that may cross and overlap, and what happens where the rings of a domain touch."""
