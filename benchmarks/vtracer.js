// Prints the seconds that VTracer takes for each file, the best of three runs, as JSON.
import { readFileSync } from "node:fs";
import { vectorizeSync, Preset } from "@neplex/vectorizer";

/** @param {string} path */
function seconds(path) {
    const start = performance.now();
    vectorizeSync(readFileSync(path), Preset.Poster);
    return (performance.now() - start) / 1000;
}

const best = process.argv
    .slice(2)
    .map((path) => Math.min(seconds(path), seconds(path), seconds(path)));
console.log(JSON.stringify(best));
