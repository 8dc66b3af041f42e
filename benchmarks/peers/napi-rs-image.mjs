import { readFile, writeFile } from "node:fs/promises";
import { FastResizeFilter, Transformer } from "@napi-rs/image";
import { forEachSource, formats, outputPath, widthsFor } from "./job.mjs";

await forEachSource(async source => {
  const original = new Transformer(await readFile(source.path));
  const size = await original.metadata();
  for (const width of widthsFor(size.width)) {
    const height = Math.max(1, Math.round(size.height * width / size.width));
    const resized = original.fastResize({ width, height, filter: FastResizeFilter.Lanczos3 });
    for (const format of formats) {
      await writeFile(outputPath(source, width, format), await (format === "png" ? resized.png() : resized[format](80)));
    }
  }
});
