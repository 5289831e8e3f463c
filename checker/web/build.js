// Writes the page as one file: `node checker/web/build.js [OUTPUT]`. It copies the modules in as they are, and
// rewrites only their imports and exports, because a browser loads no modules into a worker from a local file.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

const IMPORT = /^import (\{[^}]*\}) from "(\.[^"]*)";$/gm;
const EXPORT = /^export (?=(?:const|class|function\*?) (\w+))/gm;

/** @param {string} path */
function source(path) {
  return readFileSync(new URL(path, import.meta.url), "utf8").replaceAll("\r\n", "\n");
}

/** Adds a module to the list, after all that it imports.
 * @param {string} path @param {Map<string, string>} modules */
function addModule(path, modules) {
  if (modules.has(path)) return;
  const text = source(path);
  const exported = Array.from(text.matchAll(EXPORT), ([, name]) => name);
  const body = text.replace(EXPORT, "").replace(IMPORT, (_, names, relative) => {
    const imported = posix.join(posix.dirname(path), relative);
    addModule(imported, modules);
    return `const ${names} = modules["${imported}"];`;
  });
  if (/^(import|export)\b|<\/script|<!--/im.test(body)) throw new Error(`${path} cannot be put in the page`);
  modules.set(path, `modules["${path}"] = (() => {\n${body}\nreturn { ${exported.join(", ")} };\n})();\n`);
}

/** @param {string} entry */
function script(entry) {
  const modules = new Map();
  addModule(entry, modules);
  return `\n"use strict";\nconst modules = {};\n\n${[...modules.values()].join("\n")}`;
}

/** How a Content-Security-Policy allows this one text.
 * @param {string} text */
function allowed(text) {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

const [style, main] = [`\n${source("page/style.css")}`, script("page/main.js")];
const policy = [
  "default-src 'none'",
  `script-src ${allowed(main)}`,
  `style-src ${allowed(style)}`,
  "worker-src blob:",
  "base-uri 'none'",
  "form-action 'none'",
];
/** @type {Record<string, string>} */
const parts = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
  style: `<style>${style}</style>`,
  worker: `<script type="text/plain" id="worker">${script("page/worker.js")}</script>`,
  main: `<script>${main}</script>`,
};
const page = source("page/template.html").replace(/<!-- insert (\w+) -->/g, (_, name) => parts[name]);
writeFileSync(process.argv[2] ?? new URL("../nashcheck/nashcheck.html", import.meta.url), page);
