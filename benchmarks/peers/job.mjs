// Every peer is run as: node PEER.mjs SOURCES OUTPUT FORMATS WIDTHS
// and writes OUTPUT/<source file name>-<width>.<format>. The format png is the lossless resize that its outputs are scored against.
import { mkdirSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

const [folder, outputFolder, formatList, widthList] = process.argv.slice(2);
mkdirSync(outputFolder, { recursive: true });

export const output = outputFolder;
export const formats = formatList.split(",");
export const widths = widthList.split(",").map(Number);
export const sources = readdirSync(folder).map(name => ({ name, path: join(folder, name) }));
export const fileName = (source, width, format) => `${source.name}-${width}.${format}`;
export const outputPath = (source, width, format) => join(output, fileName(source, width, format));
export const widthsFor = sourceWidth => [...new Set(widths.map(width => Math.min(width, sourceWidth)))];

export function forEachSource(work) {
  const waiting = [...sources];
  return Promise.all(Array.from({ length: availableParallelism() }, async () => {
    while (waiting.length > 0) await work(waiting.shift());
  }));
}
