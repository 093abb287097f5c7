"""`python raster.py DOMAIN.json` estimates the diameter in the usual way: two sweeps over a grid of pixels."""

import json
import sys
from pathlib import Path

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.csgraph import dijkstra

PIXELS = 1000


def double_sweep(rings: list[np.ndarray]) -> float:
    low = rings[0].min(axis=0)
    pixel = (rings[0].max(axis=0) - low).max() / PIXELS
    graph = _neighbours(_largest_part(_filled([(ring - low) / pixel for ring in rings])))
    far = dijkstra(graph, directed=False, unweighted=True, indices=0).argmax()
    return float(dijkstra(graph, directed=False, unweighted=True, indices=far).max() * pixel)


def _filled(rings: list[np.ndarray]) -> np.ndarray:
    """The pixels whose middles have an odd number of edges to their left."""
    crossings = np.zeros((PIXELS, PIXELS + 1), dtype=np.int64)
    for ring in rings:
        for (x0, y0), (x1, y1) in zip(ring.tolist(), np.roll(ring, 1, axis=0).tolist()):
            rows = np.arange(np.ceil(min(y0, y1) - 0.5), np.ceil(max(y0, y1) - 0.5), dtype=int)
            if len(rows):
                columns = np.ceil(x0 + (rows + 0.5 - y0) * (x1 - x0) / (y1 - y0) - 0.5)
                crossings[rows, columns.astype(int)] += 1
    return crossings.cumsum(axis=1) % 2 == 1


def _largest_part(inside: np.ndarray) -> np.ndarray:
    labels, _ = ndimage.label(inside)
    return labels == np.bincount(labels[inside]).argmax()


def _neighbours(inside: np.ndarray) -> sparse.csr_array:
    numbers = inside.cumsum(dtype=np.int32).reshape(inside.shape) - 1
    across, up = inside[:, :-1] & inside[:, 1:], inside[:-1] & inside[1:]
    starts = np.concatenate([numbers[:, :-1][across], numbers[:-1][up]])
    ends = np.concatenate([numbers[:, 1:][across], numbers[1:][up]])
    return sparse.csr_array((np.ones(len(starts)), (starts, ends)), shape=(inside.sum(),) * 2)


if __name__ == "__main__":
    domain = json.loads(Path(sys.argv[1]).read_text())
    print(double_sweep([np.array(ring, dtype=float) for ring in [domain["outer"], *domain["holes"]]]))
