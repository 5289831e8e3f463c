// SHA-256 (FIPS 180-4). A browser's own is asynchronous, and is missing on pages that it deems insecure.

import { upTo } from "./arithmetic.js";

const PRIMES = upTo(312).filter((n) => n > 1 && upTo(n).every((d) => d < 2 || n % d !== 0));
const START = PRIMES.slice(0, 8).map((prime) => fractionOfRoot(prime, 2n));
const ROUNDS = Int32Array.from(PRIMES, (prime) => fractionOfRoot(prime, 3n));
const WORDS = new Int32Array(64); // of the block at hand
const AFTER_ONE_BLOCK = WORDS.with(0, 1 << 31).with(15, 512); // the padding of a message of 64 bytes
extend(AFTER_ONE_BLOCK);

/** The first 32 bits after the point of a root.
 * @param {number} prime @param {bigint} degree */
function fractionOfRoot(prime, degree) {
  let root = 0n;
  for (let bit = 1n << 40n; bit > 0n; bit >>= 1n) {
    if ((root + bit) ** degree <= BigInt(prime) << (32n * degree)) root += bit;
  }
  return Number(BigInt.asIntN(32, root));
}

/** @param {number} word @param {number} places */
function rotated(word, places) {
  return (word >>> places) | (word << (32 - places));
}

/** The hash of a text in UTF-8, in lower-case hexadecimal.
 * @param {string} text */
export function sha256(text) {
  return Array.from(hashOfText(text), (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

/** The hash of a text in UTF-8, as eight words of four bytes, each with the most significant first.
 * @param {string} text */
export function hashOfText(text) {
  const message = padded(new TextEncoder().encode(text));
  const state = Int32Array.from(START);
  for (let block = 0; block < message.byteLength; block += 64) {
    for (let t = 0; t < 16; t++) WORDS[t] = message.getInt32(block + 4 * t);
    extend(WORDS);
    compress(state, WORDS);
  }
  return state;
}

/** The hash of the 64 bytes of two hashes.
 * @param {Int32Array} first @param {Int32Array} second */
export function hashOfPair(first, second) {
  const state = Int32Array.from(START);
  WORDS.set(first);
  WORDS.set(second, 8);
  extend(WORDS);
  compress(state, WORDS);
  compress(state, AFTER_ONE_BLOCK);
  return state;
}

/** The bytes, a one bit, zeros, and the number of bits, in whole blocks of 64 bytes.
 * @param {Uint8Array} bytes */
function padded(bytes) {
  const blocks = new Uint8Array(64 * Math.ceil((bytes.length + 9) / 64));
  blocks.set(bytes);
  blocks[bytes.length] = 0x80;
  const message = new DataView(blocks.buffer);
  message.setBigUint64(blocks.length - 8, 8n * BigInt(bytes.length));
  return message;
}

/** @param {Int32Array} words */
function extend(words) {
  for (let t = 16; t < 64; t++) {
    const early = rotated(words[t - 15], 7) ^ rotated(words[t - 15], 18) ^ (words[t - 15] >>> 3);
    const late = rotated(words[t - 2], 17) ^ rotated(words[t - 2], 19) ^ (words[t - 2] >>> 10);
    words[t] = words[t - 16] + early + words[t - 7] + late;
  }
}

/** @param {Int32Array} state @param {Int32Array} words */
function compress(state, words) {
  let [a, b, c, d, e, f, g, h] = state;
  for (let t = 0; t < 64; t++) {
    const choice = (e & f) ^ (~e & g);
    const majority = (a & b) ^ (a & c) ^ (b & c);
    const first = (h + (rotated(e, 6) ^ rotated(e, 11) ^ rotated(e, 25)) + choice + ROUNDS[t] + words[t]) | 0;
    const second = ((rotated(a, 2) ^ rotated(a, 13) ^ rotated(a, 22)) + majority) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  for (const [t, word] of [a, b, c, d, e, f, g, h].entries()) state[t] += word;
}
