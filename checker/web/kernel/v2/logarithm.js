// L_U(a) = ⌊U ln a⌋ and Λ_U(a, b), exactly (V2 §7).

import { bits, keyOf } from "../arithmetic.js";

/** @import { Meter } from "../meter.js" */
/** @typedef {{ low: bigint, high: bigint }} Enclosure  In fixed point */

const SPARE_PLACES = 32; // of a first try, beyond the bits of U

/** Gives the one table for each unit.
 * @param {Meter} meter @returns {(U: bigint) => Logarithms} */
export function logarithmTables(meter) {
  /** @type {Map<string, Logarithms>} */
  const tables = new Map();
  /** @type {Logarithms | undefined} */
  let latest;
  return (U) => {
    if (latest?.U === U) return latest;
    latest = tables.get(keyOf(U)) ?? new Logarithms(U, meter);
    tables.set(keyOf(U), latest);
    return latest;
  };
}

/** The logarithms in one unit U. */
export class Logarithms {
  /** @type {Map<string, bigint>} */
  floors = new Map();
  /** @type {Map<string, Enclosure>} */
  enclosures = new Map();

  /** @param {bigint} U @param {Meter} meter */
  constructor(U, meter) {
    this.U = U;
    this.meter = meter;
  }

  /** Λ_U(a, b), which is at least U ln(a / b).
   * @param {bigint} a @param {bigint} b */
  ofRatio(a, b) {
    return a === b ? 0n : this.floor(a) + 1n - this.floor(b);
  }

  /** L_U(a). For a > 1, U ln a is irrational, so both ends of a narrow enough enclosure have the same floor.
   * @param {bigint} a */
  floor(a) {
    const known = this.floors.get(keyOf(a));
    if (known !== undefined) return known;
    for (let spare = SPARE_PLACES; ; spare *= 2) {
      const places = bits(this.U) + spare;
      const { low, high } = this.enclosure(a, places);
      const [floor, floorOfHigh] = [low, high].map((end) => (this.U * end) >> BigInt(places));
      if (floor !== floorOfHigh) continue;
      this.floors.set(keyOf(a), floor);
      return floor;
    }
  }

  /** @param {bigint} a @param {number} places @returns {Enclosure} */
  enclosure(a, places) {
    if (a === 1n) return { low: 0n, high: 0n };
    const key = `${keyOf(a)} to ${places}`;
    const enclosure = this.enclosures.get(key) ?? (a === 2n ? this.series(2n, 1n, places) : this.byHead(a, places));
    this.enclosures.set(key, enclosure);
    return enclosure;
  }

  /** ln a = ln head + s ln 2 + ln(a / (2^s head)), where the head is a without the lower half of its bits.
   * @param {bigint} a @param {number} places */
  byHead(a, places) {
    const s = BigInt(bits(a) >> 1);
    const [head, two] = [this.enclosure(a >> s, places), this.enclosure(2n, places)];
    const rest = this.series(a, (a >> s) << s, places);
    return { low: head.low + s * two.low + rest.low, high: head.high + s * two.high + rest.high };
  }

  /** ln(a / b) = 2 (z + z³/3 + z⁵/5 + ...) for z = (a − b) / (a + b), where b ≤ a ≤ 2b, so that z ≤ 1/3.
   *
   * All is rounded down. In units of the last place, a power is then short by less than 1 + 1/9 + 1/81 + ... = 9/8,
   * and a term by less than 3. Once a power comes out as 0, the terms that are left add up to less than (9/8)² < 2.
   * @param {bigint} a @param {bigint} b @param {number} places @returns {Enclosure} */
  series(a, b, places) {
    const expected = Math.floor(places / (2 * Math.max(1, bits(a + b) - bits(a - b) - 1)));
    this.meter.spend(100 + expected * (8 + Math.floor((places * (60 + bits(a + b))) / 10_000)));
    const [top, bottom] = [(a - b) ** 2n, (a + b) ** 2n];
    let [total, terms] = [0n, 0n];
    for (let power = ((a - b) << BigInt(places)) / (a + b); power > 0n; power = (power * top) / bottom) {
      total += power / (2n * terms + 1n);
      terms++;
    }
    return { low: 2n * total, high: 2n * (total + 3n * terms + 2n) };
  }
}
