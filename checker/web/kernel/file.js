// From the bytes of a file to its JSON value (V1 §2), within the limits that count bytes (V1 §10).

import { LIMIT, Malformed, within } from "./failures.js";
import { parseJson } from "./json.js";

/** @param {Uint8Array} bytes */
export function readJson(bytes) {
  checkFileSize(bytes.length);
  checkPunctuation(bytes);
  return parseJson(decoded(bytes));
}

/** @param {number} length */
export function checkFileSize(length) {
  within(length, LIMIT.FILE_BYTES, "the number of bytes in the file");
}

/** @param {Uint8Array} bytes */
function checkPunctuation(bytes) {
  const counts = new Uint32Array(256);
  for (let at = 0; at < bytes.length; at++) counts[bytes[at]]++;
  const [commas, arrays, objects, members] = [...",[{:"].map((mark) => counts[mark.charCodeAt(0)]);
  within(commas, LIMIT.COMMAS, "the number of commas");
  within(arrays + objects + members, LIMIT.CONTAINERS, "the number of arrays, objects and keys");
}

/** The decoder drops one byte-order mark.
 * @param {Uint8Array} bytes */
function decoded(bytes) {
  let encoding = "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) encoding = "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) encoding = "utf-16be";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new Malformed(`cannot be read as JSON: it is not text in ${encoding.toUpperCase()}`);
  }
}
