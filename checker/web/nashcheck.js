#!/usr/bin/env node
// The command. It reads the files and prints the verdicts; kernel/decide.js reaches them.

import { parseArgs } from "node:util";
import { certificatesAt, readBytes } from "./command/files.js";
import { jsonLine, textLine } from "./command/lines.js";
import { decide, failed } from "./kernel/decide.js";
import { Failure, STATUS, visible } from "./kernel/failures.js";

/** @import { Options } from "./kernel/decide.js" */

const HELP = `usage: node nashcheck.js [options] CERT [CERT ...]

Verify certificates of fair division in exact arithmetic. CERT is a file, a folder of *.json, or - for standard input.

  --instance FILE   the agreed instance, which each certificate must be about
  --max-ratio R     fail unless the proven ratio is at most R
  --require CLAIM   fail without it: prices, ef1, optimal or draw
  --seed TEXT       fail unless the certificate has this seed
  --json            print one JSON object a line

Exit codes: 0 everything is proven, 1 a claim is false or a requirement unmet, 2 malformed input or usage, 3 past a
limit, 4 internal error, 5 it is proven that no allocation obeys the limits. With several files it is the highest of
1 to 4, or else 5, or else 0.`;

const FLAGS = /** @type {const} */ ({
  instance: { type: "string" },
  "max-ratio": { type: "string" },
  require: { type: "string", multiple: true },
  seed: { type: "string" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
});

const GRAVEST_FIRST = [STATUS.internalError, STATUS.pastLimit, STATUS.malformed, STATUS.rejected, STATUS.infeasible];

function main() {
  const { values: flags, positionals: paths } = parseArgs({ options: FLAGS, allowPositionals: true });
  if (flags.help || paths.length === 0) {
    (flags.help ? console.log : console.error)(HELP);
    return flags.help ? STATUS.valid : STATUS.malformed;
  }
  const options = {
    instance: flags.instance === undefined ? undefined : readBytes(flags.instance, "the agreed instance"),
    maxRatio: flags["max-ratio"],
    require: flags.require?.flatMap((claims) => claims.split(",")),
    seed: flags.seed,
  };
  const statuses = new Set();
  for (const { file, read } of paths.flatMap(certificatesAt)) {
    const verdict = verdictOn(read, options);
    console.log((flags.json ? jsonLine : textLine)(file, verdict));
    statuses.add(verdict.status);
  }
  return GRAVEST_FIRST.find((status) => statuses.has(status)) ?? STATUS.valid;
}

/** @param {() => Uint8Array} read @param {Options} options */
function verdictOn(read, options) {
  try {
    return decide(read(), options);
  } catch (error) {
    return failed(error);
  }
}

try {
  process.exitCode = main();
} catch (error) {
  // What is thrown here is about the flags or the agreed instance, before any certificate is read.
  console.error(`nashcheck: ${visible(error instanceof Error ? error.message : `${error}`)}`);
  process.exitCode = error instanceof Failure ? error.status : STATUS.malformed;
}
