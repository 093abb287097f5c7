// The canvas: redrawing it, and moving it with a mouse, with fingers or by keyboard.

const FRAME_BUDGET = 10; // in milliseconds; if a drawing takes longer, a gesture moves its image and redraws at rest
const REST = 120; // in milliseconds
const SNAP_RADIUS = 7; // in pixels
const KEY_STEP = 40; // in pixels
const LEAST_ZOOM = -4, MOST_ZOOM = 60000; // the doublings from the view of the whole domain

class Stage {
  // `paintScene` draws with a painter. `onPointing` is told the point under the pointer, and `onMoved` of each new view.
  constructor(canvas, box, { paintScene, onPointing, onMoved }) {
    Object.assign(this, { canvas, box, paintScene, onPointing, onMoved });
    this.camera = new Camera();
    this.image = document.createElement("canvas"); // the last full drawing
    this.drawn = null; // its camera, its points and the time that it took
    this.target = null; // the point under the pointer, and whether it is one of those drawn
    this.pressed = new Map(); // the pixel of each finger or button that is down
    this.resize();
    new ResizeObserver(() => this.resize()).observe(canvas);
    canvas.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
    canvas.addEventListener("pointerdown", (event) => this.press(event));
    canvas.addEventListener("pointermove", (event) => this.movePointer(event));
    for (const end of ["pointerup", "pointercancel"]) {
      canvas.addEventListener(end, (event) => this.pressed.delete(event.pointerId));
    }
    canvas.addEventListener("keydown", (event) => this.pressKey(event));
  }

  resize() {
    const showsAll = !this.drawn || this.camera.zoom === this.wholeZoom;
    this.camera.width = Math.max(1, this.canvas.clientWidth);
    this.camera.height = Math.max(1, this.canvas.clientHeight);
    const whole = this.camera.copy();
    whole.frame(...this.box);
    this.wholeZoom = whole.zoom;
    if (showsAll) this.camera = whole;
    this.redraw();
  }

  show(box) {
    this.camera.frame(...box);
    this.redraw();
    this.pointAt(this.camera.middlePixel);
  }

  goTo(point) {
    this.camera.aim(point, this.camera.middlePixel, this.camera.zoom);
    this.redraw();
    this.setTarget({ point, isExact: true });
  }

  // Zoom by so many doublings. The point under the pointer keeps its place, or else the middle does.
  zoomBy(doublings, point = this.visibleTarget() ?? this.camera.pointAt(this.camera.middlePixel)) {
    const relative = Math.min(Math.max(this.camera.zoom + doublings - this.wholeZoom, LEAST_ZOOM), MOST_ZOOM);
    this.camera.aim(point, this.camera.pixelOf(point), this.wholeZoom + relative);
    this.moved();
  }

  visibleTarget() {
    if (!this.target) return null;
    const [left, top] = this.camera.pixelOf(this.target.point);
    return left >= 0 && left <= this.camera.width && top >= 0 && top <= this.camera.height ? this.target.point : null;
  }

  redraw() {
    clearTimeout(this.restTimer);
    const start = performance.now(), { width, height } = this.camera;
    const painter = new Painter(preparedContext(this.image, width, height), this.camera);
    this.paintScene(painter);
    const context = preparedContext(this.canvas, width, height);
    context.drawImage(this.image, 0, 0, width, height);
    context.getImageData(0, 0, 1, 1); // the browser may put off the drawing until its pixels are asked for
    this.drawn = { camera: this.camera.copy(), points: painter.drawnPoints, time: performance.now() - start };
    this.isAtRest = true;
    this.canvas.ariaBusy = "false";
    this.onMoved(this.camera);
  }

  // Show a new view in the next frame: drawn afresh if that is quick, and else for now as the last drawing, moved.
  moved() {
    this.isAtRest = false;
    this.canvas.ariaBusy = "true";
    clearTimeout(this.restTimer);
    this.nextFrame ??= requestAnimationFrame(() => {
      this.nextFrame = null;
      if (this.isAtRest) return;
      if (this.drawn.time <= FRAME_BUDGET) return this.redraw();
      const before = this.drawn.camera, factor = 2 ** (this.camera.zoom - before.zoom);
      const [left, top] = this.camera.pixelOf(before.pointAt([0, 0]));
      const context = preparedContext(this.canvas, this.camera.width, this.camera.height);
      context.drawImage(this.image, left, top, factor * before.width, factor * before.height);
      this.onMoved(this.camera);
      this.restTimer = setTimeout(() => this.redraw(), REST);
    });
  }

  // The drawn point that is nearest to a pixel, within a radius. Of those on one pixel, the topmost wins.
  nearest([left, top], radius) {
    if (!this.isAtRest) this.redraw();
    let found = null;
    for (const { point, pixel } of this.drawn.points) {
      const distance = Math.hypot(pixel[0] - left, pixel[1] - top);
      if (distance <= radius) [found, radius] = [point, distance];
    }
    return found;
  }

  // Take a drawn point near the pixel, or else the point with the fewest decimals that lies on it.
  pointAt(pixel, { maySnap = true } = {}) {
    const drawn = maySnap ? this.nearest(pixel, SNAP_RADIUS) : null;
    const { x, y } = this.camera.pointAt(pixel), decimals = Math.ceil(this.camera.zoom * Math.log10(2));
    this.setTarget({ point: drawn ?? new Point(x.rounded(decimals), y.rounded(decimals)), isExact: Boolean(drawn) });
  }

  setTarget(target) {
    this.target = target;
    this.onPointing(target, this.camera);
  }

  pixelOf(event) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  turnWheel(event) {
    event.preventDefault();
    const pixel = this.pixelOf(event), snapped = this.target?.isExact && this.visibleTarget();
    const isUnderPointer = snapped && Math.hypot(...difference(this.camera.pixelOf(snapped), pixel)) <= SNAP_RADIUS;
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    this.zoomBy(-pixels / 150, isUnderPointer ? snapped : this.camera.pointAt(pixel));
  }

  press(event) {
    this.canvas.setPointerCapture(event.pointerId);
    this.pressed.set(event.pointerId, this.pixelOf(event));
    if (this.pressed.size === 1) this.pointAt(this.pixelOf(event));
  }

  movePointer(event) {
    const pixel = this.pixelOf(event), before = this.pressed.get(event.pointerId);
    if (!before) return this.isAtRest && this.pointAt(pixel);
    const [other] = [...this.pressed].filter(([id]) => id !== event.pointerId).map(([, place]) => place);
    this.pressed.set(event.pointerId, pixel);
    if (!other) {
      this.camera.pan(...difference(pixel, before));
      return this.moved();
    }
    const [gap, gapBefore] = [pixel, before].map((place) => Math.max(1, Math.hypot(...difference(place, other))));
    this.zoomBy(Math.log2(gap / gapBefore), this.camera.pointAt(other)); // the other finger keeps its point
  }

  // For the keyboard, the pointer is in the middle.
  pressKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const pan = (right, down) => {
      this.camera.pan(KEY_STEP * right, KEY_STEP * down);
      this.moved();
      this.pointAt(this.camera.middlePixel, { maySnap: false });
    };
    const action = {
      ArrowLeft: () => pan(1, 0),
      ArrowRight: () => pan(-1, 0),
      ArrowUp: () => pan(0, 1),
      ArrowDown: () => pan(0, -1),
      "+": () => this.zoomBy(1),
      "=": () => this.zoomBy(1),
      "-": () => this.zoomBy(-1),
      PageUp: () => this.zoomBy(10),
      PageDown: () => this.zoomBy(-10),
      Home: () => this.show(this.box),
      Enter: () => {
        const point = this.nearest(this.camera.middlePixel, Infinity);
        if (point) this.goTo(point);
      },
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}

function difference([left, top], [otherLeft, otherTop]) {
  return [left - otherLeft, top - otherTop];
}
