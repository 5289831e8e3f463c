// Strict JSON (V1 §2). `JSON.parse` would accept a key twice, and would round long integers.

import { LIMIT, Malformed, quoted, within } from "./failures.js";
import { progress } from "./progress.js";

/** @typedef {null | boolean | bigint | string | Json[] | Map<string, Json>} Json */

const DEEPEST = 12;
const WORDS = Object.entries({ true: true, false: false, null: null });
const SMALL = Array.from({ length: 10_000 }, (_, n) => BigInt(n)); // shared, so that a large table takes less memory

/** @param {string} text @returns {Json} */
export function parseJson(text) {
  const parser = new Parser(text);
  const value = parser.value(1);
  if (parser.peek() !== "") throw parser.fault("there is more after the end");
  return value;
}

/** @param {string} character */
function isDigit(character) {
  return character >= "0" && character <= "9";
}

class Parser {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.at = 0;
  }

  /** @param {string} cause */
  fault(cause) {
    const before = this.text.slice(0, this.at);
    const line = before.length - before.replaceAll("\n", "").length + 1;
    const column = this.at - before.lastIndexOf("\n");
    const what = this.at < this.text.length ? cause : "the file ends too soon";
    return new Malformed(`cannot be read as JSON: ${what}, at line ${line}, column ${column}`);
  }

  /** Skips spacing, and gives the next character, or "" at the end. */
  peek() {
    for (; ; this.at++) {
      const next = this.text.charAt(this.at);
      if (next !== " " && next !== "\n" && next !== "\r" && next !== "\t") return next;
    }
  }

  /** @param {string} mark */
  takes(mark) {
    if (this.peek() !== mark) return false;
    this.at++;
    return true;
  }

  /** @param {string} mark */
  expect(mark) {
    if (!this.takes(mark)) throw this.fault(`expected '${mark}'`);
  }

  /** @param {number} level @returns {Json} */
  value(level) {
    const next = this.peek();
    if (next === "-" || isDigit(next)) return this.integer();
    if (next === '"') return this.string();
    if (next !== "[" && next !== "{") return this.word();
    if (level > DEEPEST) throw this.fault("the nesting is too deep");
    progress("reading", this.at++, this.text.length);
    return next === "[" ? this.array(level) : this.object(level);
  }

  /** @param {number} level */
  array(level) {
    /** @type {Json[]} */
    const items = [];
    if (this.takes("]")) return items;
    do items.push(this.value(level + 1));
    while (this.takes(","));
    this.expect("]");
    return items;
  }

  /** @param {number} level */
  object(level) {
    /** @type {Map<string, Json>} */
    const members = new Map();
    if (this.takes("}")) return members;
    do {
      if (this.peek() !== '"') throw this.fault("expected a key in quotes");
      const key = this.string();
      if (members.has(key)) throw this.fault(`an object has the key ${quoted(key)} twice`);
      this.expect(":");
      members.set(key, this.value(level + 1));
    } while (this.takes(","));
    this.expect("}");
    return members;
  }

  integer() {
    const isNegative = this.takes("-");
    const start = this.at;
    while (isDigit(this.text.charAt(this.at))) this.at++;
    const digits = this.text.slice(start, this.at);
    const next = this.text.charAt(this.at);
    if (digits === "" || (digits.length > 1 && digits[0] === "0")) throw this.fault("a number is misspelt");
    if (next === "." || next === "e" || next === "E") throw this.fault("a number is not written as an integer");
    within(digits.length, LIMIT.DIGITS, "the number of digits in an integer");
    const size = digits.length <= 4 ? SMALL[Number(digits)] : BigInt(digits);
    return isNegative ? -size : size;
  }

  /** @returns {string} */
  string() {
    const start = this.at++;
    while (this.at < this.text.length && this.text[this.at] !== '"') this.at += this.text[this.at] === "\\" ? 2 : 1;
    if (this.at >= this.text.length) throw this.fault("a string has no end");
    try {
      return JSON.parse(this.text.slice(start, ++this.at)); // which is strict and exact on one string
    } catch {
      this.at = start;
      throw this.fault("a string has a control character or a wrong escape");
    }
  }

  word() {
    for (const [word, meaning] of WORDS) {
      if (!this.text.startsWith(word, this.at)) continue;
      this.at += word.length;
      return meaning;
    }
    throw this.fault("expected a value");
  }
}
