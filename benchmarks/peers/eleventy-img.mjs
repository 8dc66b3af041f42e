import Image from "@11ty/eleventy-img";
import { fileName, formats, output, sources, widths } from "./job.mjs";

await Promise.all(sources.map(source => Image(source.path, {
  widths,
  formats,
  outputDir: output,
  sharpPngOptions: { compressionLevel: 1 },
  filenameFormat: (_hash, _path, width, format) => fileName(source, width, format),
})));
