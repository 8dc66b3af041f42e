// Prints the files per second of one warm ExifTool process in batch mode. Arguments: seconds, then the files.
import { ExifTool } from 'exiftool-vendored';

const [seconds, ...files] = process.argv.slice(2);
const exiftool = new ExifTool({ maxProcs: 1, maxTasksPerProcess: 1_000_000 });
const readAll = () => Promise.all(files.map((file) => exiftool.read(file)));

await readAll();
const start = performance.now();
let count = 0;
while (performance.now() - start < 1000 * seconds) count += (await readAll()).length;
console.log(count / ((performance.now() - start) / 1000));
await exiftool.end();
