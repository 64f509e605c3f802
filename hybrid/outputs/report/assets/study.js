// The map of a study. Edge ids and names reach the page as text only.

const HINT = "Point at a road for its figures. Click a row of a table to see its place.";
const QUANTITIES = [{ unit: "vehicles", size: 1 }, { unit: "h of delay", size: 3600 }];
const field = loadNet(), effect = element("effect"), mode = element("mode");
field.isMacro = (_, cell) => !field.changed[field.edge[cell]];
field.effects.forEach(({ label }, number) => effect.add(new Option(label, number)));
const edgesOf = () => field.effects[effect.value]?.edges ?? field.ids.map(() => []);
let scale;

const map = new NetMap(element("map"), field, {
  onChange: () => map.draw(scale, 0, []),
  onHover: (cell) => (element("where").textContent = cell === null ? HINT : describe(cell)),
  onPick() {},
});

function amount(value, { size }, signDisplay) {
  return (value / size).toLocaleString("en", { maximumSignificantDigits: 3, signDisplay });
}

function describe(cell) {
  const edge = field.edge[cell];
  const parts = edgesOf()[edge].map(([base, change, beyondChance], at) => {
    const quantity = QUANTITIES[at], remark = beyondChance || !change ? "" : ", within chance";
    return `${amount(base, quantity)} ${quantity.unit} (${amount(change, quantity, "always")}${remark})`;
  });
  return [field.nameOf(edge), ...parts].join(" · ");
}

function drawAll() {
  const quantity = QUANTITIES[mode.value];
  const changes = edgesOf().map((row) => row[mode.value]?.[2] ?? 0);
  const most = changes.reduce((most, change) => Math.max(most, Math.abs(change)), 0);
  const weight = (cell) => Math.sqrt(Math.abs(changes[field.edge[cell]]) / most) || 0;
  scale = {
    ends: [amount(-most, quantity, "exceptZero"), `${amount(most, quantity, "exceptZero")} ${quantity.unit}`],
    colours: [...shades(["#08458a", "#86b9e0"]), ...shades(["#f7ad8a", "#a50f26"])],
    share: (_, __, cell) => 0.5 + (Math.sign(changes[field.edge[cell]]) * weight(cell) || NaN) / 2,
    weight,
    empty: "#c3cad3",
  };
  showLegend(scale);
  for (const table of document.querySelectorAll("[data-effect]")) {
    table.hidden = table.dataset.effect !== effect.value;
  }
  map.fit();
  map.draw(scale, 0, []);
}

for (const id of ["effect", "mode", "legend", "key"]) element(id).hidden = !field.effects.length;
effect.onchange = mode.onchange = onresize = drawAll;
element("where").textContent = HINT;
drawAll();
