"""Commands and their output. No geometry."""
