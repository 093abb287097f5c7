"""Running campaigns: trying a program on many cases, and keeping what was found."""
