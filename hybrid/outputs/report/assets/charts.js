// The space-time diagram and the fundamental diagrams.

const MARGIN = { left: 56, right: 16, top: 8, bottom: 34 };
const AVERAGED = 60; // s behind each point of a road's fundamental diagram
const SHORTEST_CELL = 20; // m, for such a point

function ticks(low, high, count) {
  const rough = (high - low) / count, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(low / step), length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(12)));
}

// Draws the axes, and returns the functions that place values between them.
function chart(canvas, [xLabel, xLow, xSpan], [yLabel, ySpan]) {
  const { pen, width, height } = surface(canvas), floor = height - MARGIN.bottom;
  const wide = width - MARGIN.left - MARGIN.right, tall = floor - MARGIN.top;
  [xSpan, ySpan] = [xSpan || 1, ySpan || 1];
  const x = (value) => MARGIN.left + ((value - xLow) / xSpan) * wide;
  const y = (value) => floor - (value / ySpan) * tall;
  pen.fillStyle = FAINT;
  pen.fillRect(MARGIN.left - 1, MARGIN.top, 1, tall);
  pen.fillRect(MARGIN.left - 1, floor, wide + 1, 1);
  pen.textAlign = "right";
  for (const tick of ticks(0, ySpan, tall / 35)) {
    pen.fillText(tick && ySpan > 20000 ? `${tick / 1000}k` : tick, MARGIN.left - 5, y(tick) + 4);
  }
  pen.textAlign = "center";
  for (const tick of ticks(xLow, xLow + xSpan, wide / 45)) pen.fillText(tick, x(tick), floor + 14);
  pen.fillText(xLabel, MARGIN.left + wide / 2, height - 4);
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText(yLabel, -(MARGIN.top + tall / 2), 10);
  pen.restore();
  return { pen, x, y };
}

// Returns a function that marks a sample's time, and one that finds the sample under the pointer.
function drawSpaceTime(canvas, field, cells, scale) {
  const starts = [0], begin = field.time[0];
  for (const cell of cells) starts.push(starts.at(-1) + field.length[cell]);
  const axes = [["time (s)", begin, field.end - begin], ["distance (m)", starts.at(-1)]];
  const { pen, x, y } = chart(canvas, ...axes), boundaries = new Path2D();
  field.time.forEach((time, sample) => {
    const left = Math.round(x(time)), wide = Math.round(x(time + field.duration[sample])) - left;
    cells.forEach((cell, at) => {
      const top = Math.round(y(starts[at + 1])), tall = Math.round(y(starts[at])) - top;
      const level = field.isMacro(sample, cell);
      pen.fillStyle = colourOf(scale, field, sample, cell);
      pen.fillRect(left, top, wide, tall);
      if (at && level !== field.isMacro(sample, cells[at - 1])) {
        boundaries.rect(left, top + tall - 1, wide, 1.5);
      }
      if (sample && level !== field.isMacro(sample - 1, cell)) boundaries.rect(left, top, 1.5, tall);
    });
  });
  pen.fillStyle = INK;
  pen.fill(boundaries);
  for (const time of field.switches) pen.fillRect(x(time) - 0.5, 0, 1, MARGIN.top - 2);
  const picture = new OffscreenCanvas(canvas.width, canvas.height);
  picture.getContext("2d").drawImage(canvas, 0, 0);
  return {
    mark(sample) {
      const middle = x(field.time[sample] + field.duration[sample] / 2);
      pen.clearRect(0, 0, canvas.clientWidth, canvas.clientHeight);
      pen.drawImage(picture, 0, 0, canvas.clientWidth, canvas.clientHeight);
      pen.fillStyle = "#fff";
      pen.fillRect(middle - 1, MARGIN.top, 2, y(0) - MARGIN.top);
    },
    sampleAt: ({ offsetX }) => Math.max(field.time.findLastIndex((time) => x(time) <= offsetX), 0),
  };
}

function dot(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

const highest = (values) => 1.05 * values.reduce((most, value) => Math.max(most, value), 0);

function drawRoadDiagram(canvas, field, cells) {
  const group = Math.min(Math.ceil(AVERAGED / (field.duration[0] || 1)), field.time.length);
  // An edge's first cell also holds those on the junction before it, so it is the last resort.
  const telling = cells.filter((cell) => {
    const [first, second] = field.cellsOf[field.edge[cell]];
    return second === undefined ? field.length[cell] >= SHORTEST_CELL : cell !== first;
  });
  const points = [];
  for (let first = 0; first + group <= field.time.length; first += group) {
    for (const cell of telling) {
      const point = { density: 0, flow: 0, colour: field.isMacro(first, cell) ? MACRO : MICRO };
      for (let sample = first; sample < first + group; sample++) {
        point.density += (1000 * field.density(sample, cell)) / group;
        point.flow += (3600 * field.flow(sample, cell)) / group;
      }
      if (point.density) points.push(point);
    }
  }
  const { pen, x, y } = chart(
    canvas,
    ["density (veh/km)", 0, highest(points.map((point) => point.density))],
    ["flow (veh/h)", highest(points.map((point) => point.flow))],
  );
  pen.globalAlpha = 0.45;
  for (const point of points) {
    pen.fillStyle = point.colour;
    dot(pen, x(point.density), y(point.flow), 1.5);
    pen.fill();
  }
}

function drawNetDiagram(canvas, field, sample) {
  const production = field.production.map((metres) => 3.6 * metres);
  const { pen, x, y } = chart(
    canvas,
    ["vehicles in the net", 0, highest(field.vehicles)],
    ["veh km/h", highest(production)],
  );
  pen.fillStyle = "#5d6b7b80";
  field.vehicles.forEach((vehicles, at) => {
    dot(pen, x(vehicles), y(production[at]), 1.5);
    pen.fill();
  });
  [pen.strokeStyle, pen.lineWidth] = ["#b2182b", 2];
  dot(pen, x(field.vehicles[sample]), y(production[sample]), 5);
  pen.stroke();
}
