import sharp from "sharp";
import { forEachSource, formats, outputPath, widthsFor } from "./job.mjs";

await forEachSource(async source => {
  const image = sharp(source.path).autoOrient();
  const { autoOrient } = await image.metadata();
  await Promise.all(widthsFor(autoOrient.width).flatMap(width => formats.map(format =>
    image.clone().resize(width).toFormat(format, format === "png" ? { compressionLevel: 1 } : {}).toFile(outputPath(source, width, format)))));
});
