// How a cell's state becomes a colour.

const MICRO = "#e08a1e", MACRO = "#2f6fb3", EMPTY = "#dfe4ea", INK = "#1d2733", FAINT = "#5d6b7b";
const SHADES = 24;
const JAM = 1 / 7.5; // veh/m in one lane

function shades(stops) {
  const channel = (stop, at) => parseInt(stop.slice(1 + 2 * at, 3 + 2 * at), 16);
  return Array.from({ length: SHADES }, (_, shade) => {
    const place = (shade / (SHADES - 1)) * (stops.length - 1);
    const low = Math.min(Math.floor(place), stops.length - 2), part = place - low;
    const mix = (at) => channel(stops[low], at) * (1 - part) + channel(stops[low + 1], at) * part;
    return `rgb(${[0, 1, 2].map((at) => Math.round(mix(at)))})`;
  });
}

// `share` gives a number from 0 to 1, or NaN where there is nothing to show.
const SCALES = {
  speed: {
    ends: ["standing", "speed limit"],
    colours: shades(["#b2182b", "#ef6548", "#fdc864", "#91c8e1", "#3182bd"]),
    share: (field, sample, cell) => field.speed(sample, cell) / field.limit[field.edge[cell]],
  },
  density: {
    ends: ["empty", "jammed"],
    colours: shades(["#e3edd5", "#86cdb4", "#2fa0c1", "#24519f", "#140f45"]),
    share: (field, sample, cell) => Math.sqrt(field.density(sample, cell) / JAM) || NaN,
  },
  level: {
    ends: ["micro", "macro"],
    colours: [MICRO, MACRO],
    share: (field, sample, cell) => field.isMacro(sample, cell),
  },
  error: {
    ends: ["time spent −50%", "+50%"],
    colours: shades(["#2166ac", "#92c5de", "#d9d9d9", "#f4a582", "#b2182b"]),
    share: (field, _, cell) => 0.5 + (field.errors[field.edge[cell]] ?? NaN),
  },
};

// For a total of each edge over the whole run. `weight`, from 0 to 1, widens the road.
function totalScale(field, totals, stops, label) {
  const most = totals.reduce((most, total) => Math.max(most, total), 0);
  const weight = (cell) => totals[field.edge[cell]] / most || 0;
  const share = (_, __, cell) => weight(cell) || NaN;
  return { ends: ["0", label(most)], colours: shades(stops), share, weight };
}

function colourOf(scale, field, sample, cell) {
  const share = Math.min(Math.max(scale.share(field, sample, cell), 0), 1);
  if (Number.isNaN(share)) return scale.empty ?? EMPTY;
  return scale.colours[Math.round(share * (scale.colours.length - 1))];
}

// A canvas's context, cleared, in CSS pixels and sharp on dense screens.
function surface(canvas) {
  const width = canvas.clientWidth, height = canvas.clientHeight, ratio = devicePixelRatio;
  [canvas.width, canvas.height] = [width * ratio, height * ratio];
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
  return { pen, width, height };
}
