// Which part of the plane the canvas shows.
//
// A float cannot hold a point of a view that is 10^-14 wide, nor tell where a long edge crosses it. So positions are big
// integers, in units far smaller than a pixel, which are computed afresh from the exact coordinates as the zoom grows.
// Lines are cut off at the edge of the view in those integers, and only what is left becomes a float.

const SPARE_BITS = 24; // a unit is at most 2^-24 pixels
const BITS_AT_ONCE = 64; // so that the units of all points seldom change
const OVERHANG = 40; // the pixels beyond the canvas at which lines are cut off
const LEAST_MARGIN = 28; // in pixels, so that a letter beside the domain has room
const [WEST, EAST, SOUTH, NORTH] = [1, 2, 4, 8];

class Camera {
  constructor() {
    this.width = 1;
    this.height = 1;
    this.zoom = 0; // a length of 1 is 2^zoom pixels
    this.bits = 0; // a unit is 2^-bits
    this.middleX = 0n;
    this.middleY = 0n;
  }

  copy() {
    return Object.assign(new Camera(), this);
  }

  // Show the point at this pixel, with this zoom.
  aim(point, [left, top], zoom) {
    this.zoom = zoom;
    this.bits = BITS_AT_ONCE * Math.ceil((zoom + SPARE_BITS) / BITS_AT_ONCE);
    this.measure(point);
    this.middleX = point.unitsX - this.units(left - this.width / 2);
    this.middleY = point.unitsY + this.units(top - this.height / 2);
  }

  // Show a rectangle with a margin. If it is one point, the zoom stays.
  frame(lowerLeft, upperRight) {
    const sides = [[upperRight.x.minus(lowerLeft.x), this.width], [upperRight.y.minus(lowerLeft.y), this.height]];
    const within = (room) => Math.max(1, Math.min(0.86 * room, room - 2 * LEAST_MARGIN));
    const zooms = sides.filter(([side]) => side.sign).map(([side, room]) => Math.log2(within(room)) - side.log2);
    const middle = lowerLeft.towards(upperRight, new Rational(1n, 2n));
    this.aim(middle, this.middlePixel, zooms.length ? Math.min(...zooms) : this.zoom);
  }

  // Move the picture by so many pixels to the right and down.
  pan(right, down) {
    this.middleX -= this.units(right);
    this.middleY += this.units(down);
  }

  get middlePixel() {
    return [this.width / 2, this.height / 2];
  }

  units(pixels) {
    return BigInt(Math.round(pixels * 2 ** (this.bits - this.zoom)));
  }

  measure(point) {
    if (point.bits !== this.bits) {
      point.bits = this.bits;
      point.unitsX = point.x.inUnits(this.bits);
      point.unitsY = point.y.inUnits(this.bits);
    }
    return point;
  }

  pointAt([left, top]) {
    const unit = Rational.power(2n, -this.bits);
    const x = this.middleX + this.units(left - this.width / 2), y = this.middleY - this.units(top - this.height / 2);
    return new Point(new Rational(x).times(unit), new Rational(y).times(unit));
  }

  pixelOf(point) {
    return this.window().pixel(this.measure(point));
  }

  window() {
    return new ViewWindow(this);
  }
}

// The rectangle that a camera shows at one moment, with its overhang. Its methods take points that are measured.
class ViewWindow {
  constructor(camera) {
    const across = camera.units(camera.width / 2 + OVERHANG), up = camera.units(camera.height / 2 + OVERHANG);
    this.camera = camera;
    this.pixelsPerUnit = 2 ** (camera.zoom - camera.bits);
    [this.west, this.east] = [camera.middleX - across, camera.middleX + across];
    [this.south, this.north] = [camera.middleY - up, camera.middleY + up];
  }

  pixel({ unitsX, unitsY }) {
    const { width, height, middleX, middleY } = this.camera;
    return [
      width / 2 + Number(unitsX - middleX) * this.pixelsPerUnit,
      height / 2 - Number(unitsY - middleY) * this.pixelsPerUnit,
    ];
  }

  // The sum of the sides beyond which the point lies.
  sidesPassed({ unitsX, unitsY }) {
    const across = unitsX < this.west ? WEST : unitsX > this.east ? EAST : 0;
    return across + (unitsY < this.south ? SOUTH : unitsY > this.north ? NORTH : 0);
  }

  // The part of a ring or a polyline that is within the window. Where it leaves, it follows the window's edge instead.
  clip(chain, isRing) {
    let passedByAll = WEST + EAST + SOUTH + NORTH, passedByAny = 0;
    for (const point of chain) {
      const sides = this.sidesPassed(this.camera.measure(point));
      passedByAll &= sides;
      passedByAny |= sides;
    }
    if (passedByAll) return [];
    return [WEST, EAST, SOUTH, NORTH]
      .filter((side) => passedByAny & side)
      .reduce((part, side) => this.clipAt(side, part, isRing), chain);
  }

  clipAt(side, chain, isRing) {
    const kept = [];
    let previous = isRing ? chain.at(-1) : chain[0];
    let wasOutside = previous && this.sidesPassed(previous) & side;
    for (const point of chain) {
      const isOutside = this.sidesPassed(point) & side;
      if (isOutside !== wasOutside) kept.push(this.crossing(side, previous, point));
      if (!isOutside) kept.push(point);
      [previous, wasOutside] = [point, isOutside];
    }
    return kept;
  }

  crossing(side, from, to) {
    const dx = to.unitsX - from.unitsX, dy = to.unitsY - from.unitsY;
    if (side === WEST || side === EAST) {
      const unitsX = side === WEST ? this.west : this.east;
      return { unitsX, unitsY: from.unitsY + ((unitsX - from.unitsX) * dy) / dx };
    }
    const unitsY = side === SOUTH ? this.south : this.north;
    return { unitsX: from.unitsX + ((unitsY - from.unitsY) * dx) / dy, unitsY };
  }
}
