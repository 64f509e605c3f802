// Joins the controls to the map and the diagrams. Edge ids reach the page as text only.

const HINT = "Shaded: SUMO. Click a road to follow it; shift-click another to end there.";
const field = await loadField(), routes = new Routes(field);
const slider = element("slider"), mode = element("mode");
let routeCells, picked, hasPicked, spaceTime, playing;

const map = new NetMap(element("map"), field, {
  onChange: drawMap,
  onHover: (cell) => (element("where").textContent = cell === null ? HINT : describe(cell)),
  onPick(cell, isEnd) {
    if (cell === null) return;
    const edge = field.edge[cell];
    if (!isEnd) picked = edge;
    hasPicked = true;
    const route = isEnd ? routes.between(picked, edge) : routes.through(edge);
    if (route) follow(route);
    else element("where").textContent = `No way from ${field.ids[picked]} to ${field.ids[edge]}`;
  },
});

const vehicles = (count) => `${count.toLocaleString("en")} vehicles`;
const hours = (seconds) => `${(seconds / 3600).toFixed(1)} h of delay`;

function describe(cell) {
  const sample = slider.valueAsNumber, speed = 3.6 * field.speed(sample, cell);
  const density = `${(1000 * field.density(sample, cell)).toFixed(0)} veh/km per lane`;
  const state = Number.isNaN(speed) ? "empty" : `${speed.toFixed(0)} km/h, ${density}`;
  const level = field.isMacro(sample, cell) ? "macro" : "micro";
  const edge = field.edge[cell];
  const total = field.volumes ? `; ${vehicles(field.volumes[edge])}, ${hours(field.delays[edge])}` : "";
  return `${field.nameOf(edge)}: ${level}, ${state}${total}`;
}

// On a map of totals, the first route's outline would pass for a busy road.
const isRouteShown = () => hasPicked || !SCALES[mode.value].weight;

function drawMap() {
  map.draw(SCALES[mode.value], slider.valueAsNumber, isRouteShown() ? routeCells : []);
}

function drawMoment() {
  const sample = slider.valueAsNumber;
  element("clock").textContent = `${Math.round(field.time[sample])} s`;
  drawMap();
  spaceTime.mark(sample);
  drawNetDiagram(element("net-diagram"), field, sample);
}

function drawAll() {
  const scale = SCALES[mode.value];
  showLegend(scale);
  const overTime = scale.weight ? SCALES.speed : scale;
  element("quantity").textContent = scale.weight ? "speed, red at a standstill" : mode.value;
  spaceTime = drawSpaceTime(element("space-time"), field, routeCells, overTime);
  drawRoadDiagram(element("road-diagram"), field, routeCells);
  drawMoment();
}

function follow(route) {
  const names = route.map(field.nameOf);
  routeCells = route.flatMap((edge) => field.cellsOf[edge]);
  element("route").textContent = `${names[0]} to ${names.at(-1)}. Black lines part the levels.`;
  element("route").title = names.join(" ");
  drawAll();
}

function show(sample) {
  slider.value = sample;
  drawMoment();
}

if (field.volumes) {
  SCALES.volume = totalScale(field, field.volumes, ["#9fc6e0", "#2f6fb3", "#140f45"], vehicles);
  SCALES.delay = totalScale(field, field.delays, ["#d8cfc4", "#ef6548", "#8c0d22"], hours);
  mode.prepend(new Option("volume", "volume", true, true), new Option("delay"));
}
if (field.errors) mode.add(new Option("error"));
mode.onchange = drawAll;
slider.oninput = drawMoment;
element("space-time").onclick = (event) => show(spaceTime.sampleAt(event));
element("play").onclick = () => {
  const next = () => show((slider.valueAsNumber + 1) % field.time.length);
  playing = playing ? clearInterval(playing) : setInterval(next, 100);
  element("play").textContent = playing ? "Pause" : "Play";
};
onresize = () => {
  map.fit();
  drawAll();
};

slider.max = field.time.length - 1;
slider.value = field.vehicles.indexOf(Math.max(...field.vehicles));
element("where").textContent = HINT;
const firstRoute = routes.first(slider.valueAsNumber);
picked = firstRoute[0];
follow(firstRoute);
