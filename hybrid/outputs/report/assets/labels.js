// What a map says beside its roads: street names and a scale bar.

const MOST_LABELS = 40, LABEL_GAP = 10; // pixels

function haloed(pen, text, x, y) {
  [pen.strokeStyle, pen.lineWidth, pen.fillStyle] = ["#ffffffd9", 3, INK];
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

function drawScaleBar({ pen, width, height }, zoom) {
  const rough = width / 5 / zoom, power = 10 ** Math.floor(Math.log10(rough));
  const metres = power * [5, 2, 1].find((factor) => factor * power <= rough);
  pen.textAlign = "left";
  haloed(pen, metres < 1000 ? `${metres} m` : `${metres / 1000} km`, 8, height - 14);
  pen.fillRect(4, height - 7, metres * zoom, 2);
  for (const x of [4, 3 + metres * zoom]) pen.fillRect(x, height - 12, 1, 7);
}

// Each street once, at the middle of what shows of it. Those that show most come first.
function drawStreetNames({ pen, width, height }, map) {
  const { field } = map, streets = new Map(), taken = [];
  field.edge.forEach((edge, cell) => {
    const name = field.streets[edge];
    if (!name) return;
    const points = map.pointsOf(cell), [x, y] = points[0], [endX, endY] = points.at(-1);
    if (x < 0 || x > width || y < 0 || y > height) return;
    if (!streets.has(name)) streets.set(name, { name, area: 0, pixels: 0, pieces: [] });
    const street = streets.get(name), pixels = Math.hypot(endX - x, endY - y);
    street.pixels += pixels;
    street.area += pixels * field.lanes[edge];
    const angle = Math.atan((endY - y) / (endX - x || 1e-9));
    street.pieces.push({ x: (x + endX) / 2, y: (y + endY) / 2, angle, pixels });
  });
  pen.textAlign = "center";
  for (const { name, pixels, pieces } of [...streets.values()].sort((a, b) => b.area - a.area)) {
    const length = pen.measureText(name).width;
    if (pixels < length || taken.length === MOST_LABELS) continue;
    const mean = (key) => pieces.reduce((sum, one) => sum + one[key] * one.pixels, 0) / pixels;
    const middle = [mean("x"), mean("y")];
    // The direction of a short piece says little about the street's.
    const cost = (one) => (10 + Math.hypot(one.x - middle[0], one.y - middle[1])) / one.pixels;
    const { x, y, angle } = pieces.reduce((best, one) => (cost(one) < cost(best) ? one : best));
    const [dx, dy] = [Math.cos, Math.sin].map((f) => (Math.abs(f(angle)) * length) / 2 + LABEL_GAP);
    const isCut = x < dx || x > width - dx || y < dy || y > height - dy;
    const covers = (box) => Math.abs(box.x - x) < box.dx + dx && Math.abs(box.y - y) < box.dy + dy;
    if (isCut || taken.some(covers)) continue;
    taken.push({ x, y, dx, dy });
    pen.save();
    pen.translate(x, y);
    pen.rotate(angle);
    haloed(pen, name, 0, -8);
    pen.restore();
  }
}
