// The printed MNFFPs and SEPCP on HiGHS, against Livezone's search in the same run. Needs `cargo build --release`.
// `node bench/highs.mjs [NET]` takes a reference net; three-robot is the default.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import loadHighs from "highs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COMMAND = join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "release", "livezone");
const NAME = process.argv[2] ?? "three-robot";
const RUNS = 9;

/**
 * @param {string[]} options
 * @returns {{ fbms: unknown[], candidates: { forbids: number[] }[], monitors: unknown[], timings_ms: { mnffp: number } }}
 */
function synthesize(...options) {
  const net = join(ROOT, "synth-core", "tests", "nets", `${NAME}.pnml`);
  return JSON.parse(execFileSync(COMMAND, ["synth", net, "--json", ...options], { encoding: "utf8" }));
}

/** The result, the text of each MNFFP, and that of the SEPCP. */
function programs() {
  const folder = mkdtempSync(join(tmpdir(), "livezone-"));
  try {
    const found = synthesize("--programs", folder);
    /** @param {string} name */
    const read = (name) => readFileSync(join(folder, `${name}.lp`), "utf8");
    return { found, mnffps: found.fbms.map((_, index) => read(`mnffp${index + 1}`)), sepcp: read("sepcp") };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const highs = await loadHighs();

/** @param {string} program */
function optimum(program) {
  const solution = highs.solve(program, { output_flag: false });
  assert.equal(solution.Status, "Optimal");
  return Math.round(solution.ObjectiveValue);
}

const { found, mnffps, sepcp } = programs();
const search = Math.min(...Array.from({ length: RUNS }, () => synthesize().timings_ms.mnffp));
const started = performance.now();
// The printed objective leaves out the FBM itself.
const optima = mnffps.map((program) => optimum(program) + 1);
const printed = performance.now() - started;

const ours = found.candidates.map((row) => row.forbids.length);
assert.deepEqual(optima, ours, "HiGHS and the search disagree on an MNFFP");
assert.equal(optimum(sepcp), found.monitors.length, "HiGHS and Livezone disagree on the SEPCP");

console.log(`| The ${mnffps.length} MNFFPs of ${NAME}, with equal optima | Time (ms) |\n|---|--:|`);
console.log(`| The printed model on HiGHS (WebAssembly) | ${printed.toFixed(0)} |`);
console.log(`| The search (native) | ${search.toFixed(1)} |`);
console.log(`\nThe search is ${(printed / search).toFixed(0)} times faster.`);
