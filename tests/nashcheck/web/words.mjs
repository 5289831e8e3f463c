// Answers each line, a certificate, with all the words that the page has for it and for each person in it.

import { createInterface } from "node:readline";
import { decide } from "../../../checker/web/kernel/decide.js";
import { NO_KEY } from "../../../checker/web/page/key.js";
import { personOf } from "../../../checker/web/page/person.js";
import { reportOf } from "../../../checker/web/page/report.js";

for await (const line of createInterface({ input: process.stdin })) {
  const verdict = decide(Buffer.from(line));
  const report = reportOf(verdict, false, NO_KEY);
  const persons = report.findings?.people.map((_, i) => personOf(verdict.proven, i, NO_KEY));
  console.log(JSON.stringify({ ...report, persons }));
}
