// Answers each line of certificates, which tabs separate, with an array of their verdicts as `--json` gives them.

import { createInterface } from "node:readline";
import { jsonLine } from "../../../checker/web/command/lines.js";
import { decide } from "../../../checker/web/kernel/decide.js";

Error.stackTraceLimit = 0; // most forgeries fail, and a trace takes longer than the check

for await (const line of createInterface({ input: process.stdin })) {
  console.log(`[${line.split("\t").map((text) => jsonLine("-", decide(Buffer.from(text))))}]`);
}
