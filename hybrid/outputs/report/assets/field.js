// Unpacks what viewer.py packed.

async function loadField() {
  const field = loadNet();
  const text = atob(field.planes), packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const cells = field.edge.length, samples = field.time.length;
  const plane = (number) => (sample, cell) => bytes[(number * samples + sample) * cells + cell];
  const [density, speed, isMacro] = [0, 1, 2].map(plane);

  field.density = (sample, cell) => field.densest * (density(sample, cell) / 255) ** 2; // per lane
  field.speed = (sample, cell) =>
    density(sample, cell) ? speed(sample, cell) * field.speedStep : NaN;
  field.flow = (sample, cell) => field.density(sample, cell) * field.speed(sample, cell) || 0;
  field.isMacro = isMacro;
  field.end = field.time[samples - 1] + field.duration[samples - 1];
  return field;
}
