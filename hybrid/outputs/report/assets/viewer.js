// Joins the controls to the map and the diagrams. Edge ids reach the page as text only.

const HINT = "Shaded: SUMO. Click a road to follow it; shift-click another to end there.";
const element = (id) => document.getElementById(id);
const field = await loadField(), routes = new Routes(field);
const slider = element("slider"), mode = element("mode");
let routeCells, picked, spaceTime, playing;

const map = new NetMap(element("map"), field, {
  onChange: drawMap,
  onHover: (cell) => (element("where").textContent = cell === null ? HINT : describe(cell)),
  onPick(cell, isEnd) {
    if (cell === null) return;
    const edge = field.edge[cell];
    if (!isEnd) picked = edge;
    const route = isEnd ? routes.between(picked, edge) : routes.through(edge);
    if (route) follow(route);
    else element("where").textContent = `No way from ${field.ids[picked]} to ${field.ids[edge]}`;
  },
});

function describe(cell) {
  const sample = slider.valueAsNumber, speed = 3.6 * field.speed(sample, cell);
  const density = `${(1000 * field.density(sample, cell)).toFixed(0)} veh/km per lane`;
  const state = Number.isNaN(speed) ? "empty" : `${speed.toFixed(0)} km/h, ${density}`;
  const level = field.isMacro(sample, cell) ? "macro" : "micro";
  return `${field.ids[field.edge[cell]]}: ${level}, ${state}`;
}

function drawMap() {
  map.draw(SCALES[mode.value], slider.valueAsNumber, routeCells);
}

function drawMoment() {
  const sample = slider.valueAsNumber;
  element("clock").textContent = `${Math.round(field.time[sample])} s`;
  drawMap();
  spaceTime.mark(sample);
  drawNetDiagram(element("net-diagram"), field, sample);
}

function drawAll() {
  const scale = SCALES[mode.value], [low, bar, high] = element("legend").children;
  [low.textContent, high.textContent] = scale.ends;
  const stops = scale.colours.map((colour, at, all) => {
    return `${colour} ${(100 * at) / all.length}% ${(100 * (at + 1)) / all.length}%`;
  });
  bar.style.background = `linear-gradient(to right, ${stops})`;
  spaceTime = drawSpaceTime(element("space-time"), field, routeCells, scale);
  drawRoadDiagram(element("road-diagram"), field, routeCells);
  drawMoment();
}

function follow(route) {
  const names = route.map((edge) => field.ids[edge]);
  routeCells = route.flatMap((edge) => field.cellsOf[edge]);
  element("route").textContent = `${names[0]} to ${names.at(-1)}. Black lines part the levels.`;
  element("route").title = names.join(" ");
  drawAll();
}

function show(sample) {
  slider.value = sample;
  drawMoment();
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
