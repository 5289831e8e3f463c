// Answers each line of certificates, which tabs separate, with an array of their verdicts as `--json` gives them.
// A number before a certificate lowers the limit on work for it.

import { createInterface } from "node:readline";
import { jsonLine } from "../../../checker/web/command/lines.js";
import { decide } from "../../../checker/web/kernel/decide.js";
import { LIMIT_2 } from "../../../checker/web/kernel/failures.js";

const { WORK } = LIMIT_2;
Error.stackTraceLimit = 0; // most forgeries fail, and a trace takes longer than the check

function verdictOn(text) {
  const [, work, certificate] = /^(\d*)(.*)$/s.exec(text);
  LIMIT_2.WORK = work === "" ? WORK : Number(work);
  return jsonLine("-", decide(Buffer.from(certificate)));
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(`[${line.split("\t").map(verdictOn)}]`);
}
