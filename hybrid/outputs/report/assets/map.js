// The net, coloured by cell. Drag to pan, turn the wheel to zoom, double-click to see all.

const LANE_WIDTH = 3.2; // m
const SURROUNDINGS = 250; // m that show around a place
const HEAVIEST = 7; // pixels that a scale's `weight` adds to a road
const element = (id) => document.getElementById(id);

// Unpacks `geometry` of viewer.py, and whatever came with it.
function loadNet() {
  const field = JSON.parse(element("field").textContent);
  field.cellsOf = field.ids.map(() => []);
  field.edge.forEach((edge, cell) => field.cellsOf[edge].push(cell));
  field.nameOf = (edge) =>
    field.streets[edge] ? `${field.streets[edge]} (${field.ids[edge]})` : field.ids[edge];
  return field;
}

function showLegend({ ends, colours }) {
  const [low, bar, high] = element("legend").children;
  [low.textContent, high.textContent] = ends;
  const stops = colours.map((colour, at, all) => {
    return `${colour} ${(100 * at) / all.length}% ${(100 * (at + 1)) / all.length}%`;
  });
  bar.style.background = `linear-gradient(to right, ${stops})`;
}

class NetMap {
  constructor(canvas, field, { onChange, onHover, onPick }) {
    Object.assign(this, { canvas, field, marked: [] });
    const largest = (rows) => rows.reduce((most, row) => Math.max(most, ...row), 1);
    this.extent = [largest(field.x), largest(field.y)];
    this.metres = field.length.reduce((sum, length) => sum + length, 0);
    this.fit();
    let dragged = 0;
    canvas.onpointerdown = () => (dragged = 0);
    canvas.onpointermove = (event) => {
      if (!event.buttons) return onHover(this.cellAt(event));
      dragged += Math.hypot(event.movementX, event.movementY);
      this.left += event.movementX;
      this.bottom += event.movementY;
      onChange();
    };
    canvas.onpointerleave = () => onHover(null);
    canvas.onclick = (event) => dragged < 4 && onPick(this.cellAt(event), event.shiftKey);
    this.linkRows(onChange);
    canvas.ondblclick = () => {
      this.fit();
      onChange();
    };
    canvas.onwheel = (event) => {
      event.preventDefault();
      const factor = event.deltaY < 0 ? 1.25 : 0.8;
      this.left = event.offsetX + (this.left - event.offsetX) * factor;
      this.bottom = event.offsetY + (this.bottom - event.offsetY) * factor;
      this.zoom *= factor;
      onChange();
    };
  }

  // A row of a table shows its place when it is clicked.
  linkRows(onChange) {
    const { field } = this, index = new Map(field.ids.map((name, edge) => [name, edge]));
    for (const row of document.querySelectorAll("tr[data-edges]")) {
      const edges = JSON.parse(row.dataset.edges).filter((name) => index.has(name));
      if (!edges.length) continue;
      row.tabIndex = 0;
      row.onkeydown = ({ key }) => key === "Enter" && row.click();
      row.onclick = () => {
        document.querySelector("tr.shown")?.classList.remove("shown");
        row.classList.add("shown");
        this.mark(edges.flatMap((name) => field.cellsOf[index.get(name)]));
        onChange();
        this.canvas.scrollIntoView({ block: "nearest" });
      };
    }
  }

  mark(cells) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const [[x, wide], [y, tall]] = [this.field.x, this.field.y].map((rows) => {
      const low = cells.reduce((least, cell) => Math.min(least, ...rows[cell]), Infinity);
      const high = cells.reduce((most, cell) => Math.max(most, ...rows[cell]), 0);
      return [(low + high) / 2, high - low + 2 * SURROUNDINGS];
    });
    this.marked = cells;
    this.zoom = Math.min(width / wide, height / tall);
    this.left = width / 2 - x * this.zoom;
    this.bottom = height / 2 + y * this.zoom;
  }

  fit() {
    const { clientWidth: width, clientHeight: height } = this.canvas, [x, y] = this.extent;
    this.zoom = Math.min((width - 24) / x, (height - 24) / y);
    this.left = (width - x * this.zoom) / 2;
    this.bottom = (height + y * this.zoom) / 2;
  }

  // Roads are drawn wider than they are, as far as the space between them allows.
  widthOf(cell) {
    const spacing = (this.zoom * Math.max(...this.extent) ** 2) / this.metres;
    const real = this.field.lanes[this.field.edge[cell]] * LANE_WIDTH * this.zoom;
    if (this.weight) return Math.max(real / 2, 1.5) + Math.round(2 * HEAVIEST * this.weight(cell)) / 2;
    return Math.max(real, Math.min(Math.max(spacing / 2, 1), 5));
  }

  // On the screen, moved to the right by what the road was widened, to keep both directions apart.
  pointsOf(cell) {
    const { field, zoom } = this, x = field.x[cell], y = field.y[cell];
    const dx = x.at(-1) - x[0], dy = y.at(-1) - y[0];
    const widened = this.widthOf(cell) - field.lanes[field.edge[cell]] * LANE_WIDTH * zoom;
    const shift = Math.max(widened, 0) / 2 / (Math.hypot(dx, dy) || 1);
    return x.map((_, at) => [
      this.left + x[at] * zoom + dy * shift,
      this.bottom - y[at] * zoom + dx * shift,
    ]);
  }

  cellAt({ offsetX, offsetY }) {
    let nearest = null, least = 14; // pixels
    this.field.edge.forEach((_, cell) => {
      const points = this.pointsOf(cell), [x, y] = points[0], [endX, endY] = points.at(-1);
      const dx = endX - x, dy = endY - y;
      const along = ((offsetX - x) * dx + (offsetY - y) * dy) / (dx * dx + dy * dy || 1);
      const inside = Math.min(Math.max(along, 0), 1);
      const distance = Math.hypot(x + inside * dx - offsetX, y + inside * dy - offsetY);
      if (distance < least) [nearest, least] = [cell, distance];
    });
    return nearest;
  }

  draw(scale, sample, routeCells) {
    const { field } = this, sheet = surface(this.canvas), { pen } = sheet;
    const cells = [...field.edge.keys()], weight = (this.weight = scale.weight);
    if (weight) cells.sort((a, b) => weight(a) - weight(b));
    const stroke = (chosen, colourOfCell, margin) => {
      const paths = new Map(); // one for each look, as strokes are slow
      for (const cell of chosen) {
        const look = `${colourOfCell(cell)} ${this.widthOf(cell) + margin}`;
        if (!paths.has(look)) paths.set(look, new Path2D());
        const path = paths.get(look);
        this.pointsOf(cell).forEach(([x, y], at) => (at ? path.lineTo(x, y) : path.moveTo(x, y)));
      }
      pen.lineCap = margin ? "round" : "butt";
      for (const [look, path] of paths) {
        [pen.strokeStyle, pen.lineWidth] = look.split(" ");
        pen.stroke(path);
      }
    };
    pen.lineJoin = "round";
    stroke(cells.filter((cell) => !field.isMacro(sample, cell)), () => "#fdeccf", 22);
    stroke(this.marked, () => "#7be3a4", 16);
    stroke(cells, () => EMPTY, 0.01);
    stroke(routeCells, () => INK, 3);
    stroke(cells, (cell) => colourOf(scale, field, sample, cell), 0);
    drawStreetNames(sheet, this);
    drawScaleBar(sheet, this.zoom);
  }
}
