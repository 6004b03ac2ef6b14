// Prints the seconds that VTracer takes for a file, the median of several runs.
import { readFileSync } from "node:fs";
import { vectorizeSync, Preset } from "@neplex/vectorizer";

const RUNS = 7; // as in trace_time.c

/** @param {string} path */
function seconds(path) {
    const start = performance.now();
    vectorizeSync(readFileSync(path), Preset.Poster);
    return (performance.now() - start) / 1000;
}

const times = Array.from({ length: RUNS }, () => seconds(process.argv[2])).sort((a, b) => a - b);
console.log(times[Math.floor(RUNS / 2)]);
