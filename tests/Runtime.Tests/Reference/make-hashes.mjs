// Writes hashes.json: what npm's blurhash and thumbhash make of synthetic pictures.
// Usage: node make-hashes.mjs <a folder whose node_modules has both>
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const require = createRequire(resolve(process.argv[2], 'index.js'));
const blurhash = require('blurhash');
const thumbhash = await import(pathToFileURL(require.resolve('thumbhash')));
const base64 = bytes => Buffer.from(bytes).toString('base64');

// Width, height, whether it has alpha, and BlurHash's components. HashTests draws the same pixels.
const cases = [[100, 67, false, 4, 3], [37, 90, false, 3, 4], [64, 64, true, 9, 9], [100, 9, true, 5, 1], [11, 50, false, 1, 1]];

const rows = cases.map(([width, height, alpha, x, y]) => {
  const rgba = new Uint8ClampedArray(width * height * 4).map((_, i) => {
    const column = (i >> 2) % width, row = Math.floor((i >> 2) / width);
    return [255 - column * 2 - row % 7, (row * 3 + column * row % 31) % 256, column * 3 < row + 20 ? 230 : 40,
      alpha ? (column * 2 + row * row % 97) % 256 : 255][i & 3];
  });
  const blur = blurhash.encode(rgba, width, height, x, y);
  const thumb = thumbhash.rgbaToThumbHash(width, height, rgba);
  const { w, rgba: thumbPixels } = thumbhash.thumbHashToRGBA(thumb);
  return JSON.stringify({
    width, height, alpha, x, y, blurHash: blur, blurPixels: base64(blurhash.decode(blur, 11, 7)),
    punchedPixels: base64(blurhash.decode(blur, 11, 7, 3)), thumbHash: base64(thumb), thumbWidth: w, thumbPixels: base64(thumbPixels),
  });
});
writeFileSync(new URL('hashes.json', import.meta.url), `[\n${rows.join(',\n')}\n]\n`);
