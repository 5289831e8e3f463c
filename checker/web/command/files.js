// The files that the command's arguments stand for.

import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { Malformed } from "../kernel/failures.js";
import { checkFileSize } from "../kernel/file.js";

const STANDARD_INPUT = 0;

/** A file itself, or every *.json below a folder. What cannot be had fails when it is read.
 * @param {string} path @returns {{ file: string, read: () => Uint8Array }[]} */
export function certificatesAt(path) {
  try {
    const files = path !== "-" && statSync(path).isDirectory() ? jsonFilesBelow(path) : [path];
    if (files.length === 0) throw new Error("the folder holds no *.json file");
    return files.map((file) => ({ file, read: () => readBytes(file, "the file") }));
  } catch (error) {
    const read = () => {
      throw unreadable("it", error);
    };
    return [{ file: path, read }];
  }
}

/** @param {string} folder @returns {string[]} */
function jsonFilesBelow(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return jsonFilesBelow(path);
    return entry.name.endsWith(".json") ? [path] : [];
  });
}

/** @param {string} path @param {string} what */
export function readBytes(path, what) {
  try {
    const descriptor = path === "-" ? STANDARD_INPUT : openSync(path, "r");
    try {
      return readToEnd(descriptor);
    } finally {
      if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
    }
  } catch (error) {
    throw error instanceof Error && "syscall" in error ? unreadable(what, error) : error;
  }
}

/** It stops at the limit, since a pipe may have no end.
 * @param {number} descriptor */
function readToEnd(descriptor) {
  const [chunks, buffer] = [/** @type {Buffer[]} */ ([]), Buffer.alloc(1 << 16)];
  for (let size = 0; ; ) {
    const length = readSync(descriptor, buffer);
    if (length === 0) return Buffer.concat(chunks);
    size += length;
    checkFileSize(size);
    chunks.push(Buffer.from(buffer.subarray(0, length)));
  }
}

/** @param {string} what @param {unknown} error */
function unreadable(what, error) {
  return new Malformed(`${what} cannot be read: ${error instanceof Error ? error.message : error}`);
}
