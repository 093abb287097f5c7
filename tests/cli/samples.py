"""The domains that the tests of the commands share."""

RING = {"outer": [[-5, -5], [5, -5], [5, 5], [-5, 5]], "holes": [[[-4, -4], [4, -4], [4, 4], [-4, 4]]]}
FRAME = {"outer": [[0, 0], [4, 0], [4, 4], [0, 4]], "holes": [[[1, 1], [3, 1], [3, 3], [1, 3]]]}
