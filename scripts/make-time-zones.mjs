// Samples @photostructure/tz-lookup into the quadtree that ZoneTable reads.
//
//   npm install --prefix DIR @photostructure/tz-lookup@11.8.0
//   node scripts/make-time-zones.mjs DIR
//
// The file holds the zone names, one a line and ended by NUL, then big-endian 16-bit nodes: a grid of 48 by 24, then blocks of
// four quadrants. A node below the number of names is that zone, and any other counts on into the blocks.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const lookUp = createRequire(resolve(process.argv[2] ?? '.', 'index.js'))('@photostructure/tz-lookup');
const columns = 48;
const rows = 24;
const depth = 9; // Cells of 0.015 degrees, the finest that the source has.

// A zone's name where a whole cell has one, else its four quadrants.
function sample(west, north, size, levels) {
  const half = size / 2;
  if (levels === 0) return lookUp(north - half, west + half);
  const a = sample(west, north, half, levels - 1);
  const b = sample(west + half, north, half, levels - 1);
  const c = sample(west, north - half, half, levels - 1);
  const d = sample(west + half, north - half, half, levels - 1);
  return a === b && a === c && a === d ? a : [a, b, c, d];
}

const size = 360 / columns;
const nodes = Array.from({ length: columns * rows }, (_, i) =>
  sample(-180 + (i % columns) * size, 90 - Math.floor(i / columns) * size, size, depth));
const names = [...new Set(nodes.flat(depth))].sort();

const numbers = [];
for (const node of nodes) {
  numbers.push(Array.isArray(node) ? names.length + (nodes.length - columns * rows) / 4 : names.indexOf(node));
  if (Array.isArray(node)) nodes.push(...node);
}

const tree = Buffer.alloc(2 * numbers.length);
numbers.forEach((number, i) => tree.writeUInt16BE(number, 2 * i));
const file = Buffer.concat([Buffer.from(`${names.join('\n')}\0`), tree]);
writeFileSync(new URL('../src/Engine/Metadata/TimeZones/TimeZones.bin', import.meta.url), file);
console.log(`${names.length} zones, ${file.length} bytes`);
