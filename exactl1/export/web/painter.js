// Drawing the items and captions of a scene on a canvas. An item has a style, and chains of exact points.

const PIXELS_PER_POINT = 1.2; // a style's widths and sizes are in typographic points
const LEAST_MOVE = 0.4; // in pixels; a line leaves out a corner that is nearer to the one before

class Painter {
  constructor(context, camera) {
    this.context = context;
    this.window = camera.window();
    this.drawnPoints = []; // each corner of a line and each mark that is in view, with its pixel
  }

  item({ style, chains }, opacity = 1) {
    const isRing = style.kind === "area";
    const parts = chains.map((chain) => this.window.clip(chain, isRing)).filter((part) => part.length);
    const polylines = parts.map((part) => part.map((point) => this.pixel(point, style)));
    paint(this.context, style, polylines, opacity);
  }

  pixel(point, style) {
    const pixel = this.window.pixel(point);
    if (style.kind !== "area" && point instanceof Point) this.drawnPoints.push({ point, pixel });
    return pixel;
  }

  caption({ point, text, side: [across, up], offset: [right, above], isLarge }) {
    if (!this.window.clip([point], false).length) return;
    const context = this.context, [left, top] = this.window.pixel(point);
    const place = [left + PIXELS_PER_POINT * right, top - PIXELS_PER_POINT * above];
    context.save();
    context.font = isLarge ? "italic 18px Georgia, serif" : "13px system-ui, sans-serif";
    context.textAlign = ["right", "center", "left"][across + 1];
    context.textBaseline = ["top", "middle", "bottom"][up + 1];
    Object.assign(context, { strokeStyle: "white", fillStyle: "black", lineWidth: 3, lineJoin: "round" });
    context.strokeText(text, ...place);
    context.fillText(text, ...place);
    context.restore();
  }
}

// Draw polylines of pixels in a style. For marks, each has one pixel.
function paint(context, style, polylines, opacity = 1) {
  context.save();
  context.globalAlpha = opacity * (style.opacity ?? 1);
  context.fillStyle = context.strokeStyle = style.colour;
  context.lineJoin = "round";
  context.beginPath();
  if (style.kind === "marks") {
    for (const [pixel] of polylines) traceSymbol(context, style, pixel);
    Object.assign(context, { strokeStyle: "white", lineWidth: PIXELS_PER_POINT * style.edgeWidth });
    context.fill();
    context.stroke();
  } else if (style.kind === "area") {
    for (const polyline of polylines) trace(context, polyline, true);
    context.fill();
  } else {
    for (const polyline of polylines) trace(context, polyline, false);
    context.lineWidth = PIXELS_PER_POINT * style.width;
    context.lineCap = style.dashes.length ? "butt" : "round";
    context.setLineDash(style.dashes.map((length) => length * context.lineWidth));
    context.stroke();
  }
  context.restore();
}

// A ring ends with a line back to its start. Closing it with closePath takes time in proportion to all rings before it.
function trace(context, polyline, isRing) {
  let [lastLeft, lastTop] = polyline[0];
  context.moveTo(lastLeft, lastTop);
  for (const [left, top] of polyline) {
    if (Math.abs(left - lastLeft) + Math.abs(top - lastTop) >= LEAST_MOVE) {
      context.lineTo(left, top);
      [lastLeft, lastTop] = [left, top];
    }
  }
  context.lineTo(...polyline.at(-1));
  if (isRing) context.lineTo(...polyline[0]);
}

function traceSymbol(context, { corners, size }, [left, top]) {
  const radius = (PIXELS_PER_POINT * size) / 2;
  if (corners.length) {
    trace(context, corners.map(([x, y]) => [left + radius * x, top - radius * y]), true);
  } else {
    context.moveTo(left + radius, top);
    context.arc(left, top, radius, 0, 2 * Math.PI);
  }
}

// Size a canvas for the pixels of the screen, and give a cleared context that counts in those of the page.
function preparedContext(canvas, width, height) {
  const [across, up] = [width, height].map((length) => Math.max(1, Math.round(length * devicePixelRatio)));
  if (canvas.width !== across || canvas.height !== up) Object.assign(canvas, { width: across, height: up });
  const context = canvas.getContext("2d");
  context.setTransform(across / width, 0, 0, up / height, 0, 0);
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  return context;
}
