// Chooses the routes that the space-time diagram follows.

const LONGEST_ROUTE = 10000; // m that a route grows each way by itself

class Routes {
  constructor(field) {
    this.field = field;
    this.previous = field.ids.map(() => []);
    field.next.forEach((edges, edge) => edges.forEach((next) => this.previous[next].push(edge)));
    this.traffic = field.cellsOf.map((cells, edge) => {
      const middle = cells[cells.length >> 1];
      return field.lanes[edge] * field.time.reduce((sum, _, at) => sum + field.flow(at, middle), 0);
    });
  }

  lengthOf(edge) {
    const cells = this.field.cellsOf[edge];
    return cells.length * this.field.length[cells[0]];
  }

  heading(edge) {
    const { x, y, cellsOf } = this.field, first = cellsOf[edge][0], last = cellsOf[edge].at(-1);
    return Math.atan2(y[last].at(-1) - y[first][0], x[last].at(-1) - x[first][0]);
  }

  // Through the busiest micro edge, so that it crosses the boundaries.
  first(sample) {
    const { field, traffic } = this, edges = [...traffic.keys()];
    const isMicro = (edge) => field.cellsOf[edge].every((cell) => !field.isMacro(sample, cell));
    const micro = edges.filter((edge) => traffic[edge] && isMicro(edge));
    const choice = micro.length ? micro : edges;
    return this.through(choice.reduce((best, e) => (traffic[e] > traffic[best] ? e : best)));
  }

  // Extends an edge both ways, preferring roads that are busy and straight on.
  through(start) {
    const taken = new Set([start]);
    const follow = (neighbours) => {
      const edges = [];
      for (let edge = start, metres = 0; metres < LONGEST_ROUTE; metres += this.lengthOf(edge)) {
        const straightness = (to) => Math.cos(this.heading(to) - this.heading(edge));
        const appeal = (to) => (this.traffic[to] + 1e-6) * (1 + straightness(to)) ** 3;
        const turning = (to) => straightness(to) < 0.3 && edges.length > 8;
        const open = neighbours[edge].filter(
          (to) => !taken.has(to) && straightness(to) > -0.7 && !turning(to),
        );
        if (!open.length) break;
        edge = open.reduce((best, to) => (appeal(to) > appeal(best) ? to : best));
        taken.add(edge);
        edges.push(edge);
      }
      return edges;
    };
    const ahead = follow(this.field.next);
    return [...follow(this.previous).reverse(), start, ...ahead];
  }

  // The quickest way at the speed limits, or null.
  between(start, end) {
    const seconds = new Map([[start, 0]]), cameFrom = new Map(), queue = [start];
    for (const edge of queue) {
      for (const next of this.field.next[edge]) {
        const total = seconds.get(edge) + this.lengthOf(next) / this.field.limit[next];
        if (total < (seconds.get(next) ?? Infinity)) {
          seconds.set(next, total);
          cameFrom.set(next, edge);
          queue.push(next);
        }
      }
    }
    if (!seconds.has(end)) return null;
    const route = [end];
    while (route[0] !== start) route.unshift(cameFrom.get(route[0]));
    return route;
  }
}
