// The certified eccentricity function R: its value at a point, and the region where it is at most a level.
// Both are read off the faces in the certificate, exactly.

const VEIL = { kind: "area", colour: "white", opacity: 0.8 };
const LEVEL_LINE = { kind: "lines", colour: "#332288", width: 2.4, dashes: [] };
const LEVEL_POINT = { kind: "marks", colour: "#332288", size: 9, edgeWidth: 0.8, corners: [] };

class Eccentricity {
  // Each face has the numbers a, b and c of its function ax + by + c, that formula as text, and its convex pieces.
  constructor(faces) {
    this.tiles = faces.flatMap((face) => face.pieces.map((corners) => ({ face, corners, values: null })));
  }

  static valueAt({ coefficients: [a, b, c] }, { x, y }) {
    return a.times(x).plus(b.times(y)).plus(c);
  }

  // The faces that hold a point. There are several on a border, and none outside the domain.
  facesAt(point, camera) {
    const { unitsX, unitsY } = camera.measure(point);
    // Measuring keeps the order of numbers, so a tile that lies to one side in units cannot hold the point.
    const isAround = (corners) =>
      corners.some((corner) => camera.measure(corner).unitsX <= unitsX) &&
      corners.some((corner) => camera.measure(corner).unitsX >= unitsX) &&
      corners.some((corner) => camera.measure(corner).unitsY <= unitsY) &&
      corners.some((corner) => camera.measure(corner).unitsY >= unitsY);
    const holds = (corners) => corners.every((corner, k) => !turnsRight(corners.at(k - 1), corner, point));
    return [...new Set(this.tiles.filter(({ corners }) => isAround(corners) && holds(corners)).map(({ face }) => face))];
  }

  // The items that show the region: a veil over the rest of the domain, and the border between the two.
  region(level) {
    const veiled = [], lines = [], points = [];
    for (const tile of this.tiles) {
      tile.values ??= tile.corners.map((corner) => Eccentricity.valueAt(tile.face, corner));
      const signs = tile.values.map((value) => value.compare(level));
      if (!signs.includes(1)) continue;
      const { above, onLevel } = cutAt(level, tile, signs);
      veiled.push(above);
      if (onLevel.length) (onLevel.length > 1 ? lines : points).push(onLevel);
    }
    // A corner on the level gets a mark unless a line ends there. So a region of a single point can be seen.
    const ends = new Set(lines.flat());
    return [
      { style: VEIL, chains: veiled },
      { style: LEVEL_LINE, chains: lines },
      { style: LEVEL_POINT, chains: points.filter(([point]) => !ends.has(point)) },
    ];
  }
}

function turnsRight(p, q, r) {
  return q.x.minus(p.x).times(r.y.minus(p.y)).compare(q.y.minus(p.y).times(r.x.minus(p.x))) < 0;
}

// The part of a tile where R is at least the level, and those of its corners at which R is the level.
function cutAt(level, { corners, values }, signs) {
  const above = [], onLevel = [];
  corners.forEach((corner, k) => {
    if (signs.at(k - 1) * signs[k] < 0) {
      const share = level.minus(values.at(k - 1)).over(values[k].minus(values.at(k - 1)));
      const crossing = corners.at(k - 1).towards(corner, share);
      above.push(crossing);
      onLevel.push(crossing);
    }
    if (signs[k] >= 0) above.push(corner);
    if (signs[k] === 0) onLevel.push(corner);
  });
  return { above, onLevel };
}
