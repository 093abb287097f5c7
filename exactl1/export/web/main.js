// The page: it reads the data that page.py has written, and connects the controls to the picture.
// Every text from the data is set as text, never as HTML.

const DIMMED = 0.12; // the opacity of the other layers while a step of the proof is shown
const SAMPLE_WIDTH = 28, SAMPLE_HEIGHT = 18;
const LONGEST_SCALE = 140; // in pixels

const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// The data has each number, point, chain, list of chains and style only once, and refers to them by position.
const data = JSON.parse(byId("data").textContent);
const numbers = data.numbers.map(Rational.parse);
const points = data.points.map(([x, y]) => new Point(numbers[x], numbers[y]));
const chainAt = (position) => data.chains[position].map((k) => points[k]);

function pictureOf({ items, captions }) {
  return {
    items: items.map(([style, chains]) => ({ style: data.styles[style], chains: data.chainLists[chains].map(chainAt) })),
    captions: captions.map((caption) => ({ ...caption, point: points[caption.point] })),
  };
}

const scene = pictureOf(data.scene);
const eccentricity = data.function && new Eccentricity(data.function.faces.map((face) => ({
  formula: face.formula,
  coefficients: face.coefficients.map((k) => numbers[k]),
  pieces: face.pieces.map(chainAt),
})));
const hiddenLayers = new Set();
let step = null; // the picture of the chosen step
let region = []; // the items for the slider's level

const showsFunction = () => eccentricity && !hiddenLayers.has(data.function.layer);

function paintScene(painter) {
  const items = scene.items.filter(({ style }) => !hiddenLayers.has(style.layer));
  const veil = showsFunction() && !step ? region : [];
  const isBelowVeil = ({ style }) => style.zorder < data.boundaryZorder;
  for (const item of [...items.filter(isBelowVeil), ...veil, ...items.filter((item) => !isBelowVeil(item))]) {
    painter.item(item, step && item.style.layer !== data.domainLayer ? DIMMED : 1);
  }
  for (const item of step?.items ?? []) painter.item(item);
  for (const caption of (step ?? scene).captions) {
    if (!hiddenLayers.has(caption.layer)) painter.caption(caption);
  }
}

// A fraction is followed by its decimals, to about the size of a pixel.
function withDecimals(exact, rounded) {
  return exact.includes("/") ? `${exact} \u2248 ${rounded}` : exact;
}

function onPointing({ point }, camera) {
  if (data.isDiagram) return;
  const decimals = Math.ceil(camera.zoom * Math.log10(2)) + 1;
  const rounded = new Point(point.x.rounded(decimals), point.y.rounded(decimals));
  byId("position").textContent = withDecimals(`${point}`, rounded);
  const faces = showsFunction() ? eccentricity.facesAt(point, camera) : [];
  byId("value").textContent = "";
  if (faces.length) {
    const value = Eccentricity.valueAt(faces[0], point), formulas = [...new Set(faces.map((face) => face.formula))];
    const where = formulas.length > 1 ? "where these faces meet:" : "on the face with";
    byId("value").textContent =
      `R = ${withDecimals(`${value}`, value.rounded(decimals))}, ${where} R(x, y) = ${formulas.join(" = ")}`;
  }
  placeCursor(camera);
}

function placeCursor(camera) {
  const point = stage?.visibleTarget(), cursor = byId("cursor");
  cursor.hidden = data.isDiagram || !point || !(stage.target.isExact || byId("canvas").matches(":focus-visible"));
  if (cursor.hidden) return;
  const [left, top] = camera.pixelOf(point);
  Object.assign(cursor.style, { left: `${left}px`, top: `${top}px` });
}

// The scale is the longest bar of 1, 2 or 5 times a power of ten that has room.
function drawScale(camera) {
  const log10 = Math.log10(LONGEST_SCALE) - camera.zoom * Math.log10(2), exponent = Math.floor(log10);
  const room = 10 ** (log10 - exponent), factor = [5, 2, 1].find((candidate) => candidate <= room);
  const power = ["10", element("sup", {}, `${exponent}`.replace("-", "\u2212"))];
  const long = factor > 1 ? [`${factor} \u00b7 `, ...power] : power;
  byId("scale").replaceChildren(...(Math.abs(exponent) > 3 ? long : [`${Rational.parse(`${factor}e${exponent}`)}`]));
  byId("scale").style.width = `${(LONGEST_SCALE * factor) / room}px`;
}

function onMoved(camera) {
  drawScale(camera);
  placeCursor(camera);
}

function legendEntries(styles) {
  const middle = SAMPLE_HEIGHT / 2, right = SAMPLE_WIDTH - 3;
  const samples = {
    area: [[3, 3], [right, 3], [right, SAMPLE_HEIGHT - 3], [3, SAMPLE_HEIGHT - 3]],
    lines: [[3, middle], [right, middle]],
    marks: [[SAMPLE_WIDTH / 2, middle]],
  };
  return styles.filter((style) => style.label && data.hasLegend).map((style) => {
    const sample = element("canvas", { ariaHidden: "true" });
    const visible = { ...style, width: Math.max(style.width, 0.8), size: Math.min(style.size, 14) };
    paint(preparedContext(sample, SAMPLE_WIDTH, SAMPLE_HEIGHT), visible, [samples[style.kind]]);
    return element("li", {}, sample, style.label);
  });
}

function colourBar({ label, low, high, colours }) {
  const bands = colours.map((colour) => {
    const band = element("span", { className: "band" });
    band.style.background = colour;
    return band;
  });
  return element("li", {}, `${label}: ${low} `, ...bands, ` ${high}`);
}

function addLayerSwitch({ name, isUncertified }) {
  const box = element("input", { type: "checkbox", checked: true, name: "layer", value: name, autocomplete: "off" });
  box.addEventListener("change", () => {
    box.checked ? hiddenLayers.delete(name) : hiddenLayers.add(name);
    byId("region").hidden = !showsFunction();
    stage.redraw();
    if (stage.target) stage.setTarget(stage.target);
  });
  const entries = legendEntries(data.legend.map((k) => data.styles[k]).filter((style) => style.layer === name));
  if (data.hasLegend && data.colourBar?.layer === name) entries.unshift(colourBar(data.colourBar));
  if (isUncertified) entries.push(element("li", { className: "remark" }, "not certified"));
  const legend = element("ul", { className: "legend" }, ...entries);
  byId("layers").append(element("li", {}, element("label", {}, box, ` ${name}`), legend));
}

function chooseStep(number) {
  step = number === null ? null : pictureOf(data.steps[number]);
  if (step && !step.items.length) step = null;
  byId("step-legend").replaceChildren(...legendEntries(step?.items.map(({ style }) => style) ?? []));
  byId("show-step").hidden = byId("leave-step").hidden = !step;
  stage.redraw();
}

function boxAround(items) {
  const corners = items.flatMap(({ chains }) => chains.flat());
  const extreme = (key, sign) => corners.map((p) => p[key]).reduce((a, b) => (a.compare(b) === sign ? a : b));
  return [-1, 1].map((sign) => new Point(extreme("x", sign), extreme("y", sign)));
}

function connectRegion(levels) {
  const slider = byId("slider"), field = byId("level");
  const setLevel = (text) => {
    const level = Rational.parse(text);
    field.ariaInvalid = `${!level}`;
    if (!level) return;
    slider.value = Math.max(0, levels.findLastIndex((candidate) => candidate.compare(level) <= 0));
    slider.ariaValueText = field.value = `${level}`;
    region = eccentricity.region(level);
    stage.redraw();
  };
  slider.max = levels.length - 1;
  slider.value = slider.max;
  slider.ariaValueText = field.value = `${levels.at(-1)}`;
  slider.addEventListener("input", () => setLevel(`${levels[slider.value]}`));
  field.addEventListener("change", () => setLevel(field.value));
  byId("region").addEventListener("submit", (event) => event.preventDefault());
  byId("region").hidden = false;
}

function goToTarget(event) {
  event.preventDefault();
  const [x, y, ...more] = byId("target").value.replace(/[()]/g, "").split(",").map(Rational.parse);
  const isPoint = Boolean(x && y && !more.length);
  byId("target").ariaInvalid = `${!isPoint}`;
  if (isPoint) stage.goTo(new Point(x, y));
}

let stage = null; // it draws while it is being made, when it has no pointer yet
stage = new Stage(byId("canvas"), chainAt(data.box), { paintScene, onPointing, onMoved });

data.layers.forEach(addLayerSwitch);
if (eccentricity) connectRegion(data.function.levels.map((k) => numbers[k]));
byId("value").hidden = !eccentricity;
byId("scale").hidden = !data.hasScale;
byId("go").hidden = byId("readout").hidden = data.isDiagram;
byId("close-up").hidden = data.closeUp === null;
byId("go").addEventListener("submit", goToTarget);
byId("zoom-in").addEventListener("click", () => stage.zoomBy(1));
byId("zoom-out").addEventListener("click", () => stage.zoomBy(-1));
byId("show-all").addEventListener("click", () => stage.show(stage.box));
byId("close-up").addEventListener("click", () => stage.show(chainAt(data.closeUp)));
byId("show-step").addEventListener("click", () => stage.show(boxAround(step.items)));
byId("leave-step").addEventListener("click", () => {
  document.querySelector("[name=step]:checked").checked = false;
  chooseStep(null);
  byId("canvas").focus();
});
byId("proof")?.addEventListener("change", (event) => chooseStep(Number(event.target.value)));
