// Runs one trial of a section, and prints its result as JSON. `trial` in measure.js starts this.
import { TRIALS } from "./measure.js";

const [moduleUrl, name, given] = process.argv.slice(2);
await import(moduleUrl);
console.log(JSON.stringify(await TRIALS.get(name)(JSON.parse(given))));
