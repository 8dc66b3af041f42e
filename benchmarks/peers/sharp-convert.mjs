// node sharp-convert.mjs OUTPUT FILE...: a full-size WebP of each file, at quality 80.
import { mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import sharp from "sharp";

const [output, ...files] = process.argv.slice(2);
mkdirSync(output, { recursive: true });
await Promise.all(files.map(file => sharp(file).autoOrient().webp({ quality: 80 }).toFile(join(output, `${basename(file)}.webp`))));
