// node blurhash.mjs PIXELS: times 128x128 RGBA with 4x4 components, and prints the hash and the median microseconds of each way.
import { readFileSync } from "node:fs";
import { decode, encode } from "blurhash";

const pixels = new Uint8ClampedArray(readFileSync(process.argv[2]));
const hash = encode(pixels, 128, 128, 4, 4);

function median(work) {
  const times = Array.from({ length: 60 }, () => {
    const start = performance.now();
    work();
    return (performance.now() - start) * 1000;
  });
  const warmedUp = times.slice(20).sort((a, b) => a - b);
  return warmedUp[warmedUp.length / 2];
}

console.log(`${hash} ${median(() => encode(pixels, 128, 128, 4, 4))} ${median(() => decode(hash, 128, 128))}`);
