// Exact decisions about powers of r = 1 + ε, for 1 < r < 2 (V1 §6). A power is first enclosed between two
// fixed-point numbers, and is multiplied out only if that leaves the answer open.

import { bits, divideUp, sum } from "../arithmetic.js";

/** @import { Fraction } from "../arithmetic.js" */
/** @import { Steps } from "./steps.js" */
/** @typedef {Map<number, bigint>} PowerSum  Σ c r^e, as the coefficient c ≠ 0 of each exponent e */
/** @typedef {{ low: bigint, high: bigint }} Enclosure */

const PLACES = 192n;

/** @param {PowerSum} terms @param {number} exponent @param {bigint} coefficient */
export function addTerm(terms, exponent, coefficient) {
  const total = (terms.get(exponent) ?? 0n) + coefficient;
  if (total === 0n) terms.delete(exponent);
  else terms.set(exponent, total);
}

/** The sum times `factor` r^`shift`.
 * @param {PowerSum} terms @param {bigint} factor @param {number} shift @returns {PowerSum} */
export function scaled(terms, factor, shift) {
  return new Map([...terms].map(([exponent, coefficient]) => [exponent + shift, coefficient * factor]));
}

export class Powers {
  /** @param {Fraction} r @param {bigint} largest  No larger number will be rounded. @param {Steps} steps */
  constructor(r, largest, steps) {
    this.r = r;
    this.steps = steps;
    this.floors = this.floorsUpTo(largest);
    const inverse = { low: (r.bottom << PLACES) / r.top, high: divideUp(r.bottom << PLACES, r.top) };
    /** @type {Map<number, Enclosure>} */
    this.inverses = new Map([[1, inverse]]).set(0, { low: 1n << PLACES, high: 1n << PLACES });
  }

  /** ⌊r^e⌋ for e = 0, 1, ..., until it reaches `largest`.
   * @param {bigint} largest */
  floorsUpTo(largest) {
    const { top, bottom } = this.r;
    const places = BigInt(bits(largest)) + PLACES;
    const floors = [1n];
    let [low, high] = [1n << places, 1n << places];
    for (let e = 1; floors[e - 1] < largest; e++) {
      [low, high] = [(low * top) / bottom, divideUp(high * top, bottom)];
      floors.push(low >> places === high >> places ? low >> places : this.exactFloor(e));
    }
    return floors;
  }

  /** @param {number} e */
  exactFloor(e) {
    const { top, bottom } = this.r;
    this.steps.charge(1, e * bits(top), e * bits(top));
    return top ** BigInt(e) / bottom ** BigInt(e);
  }

  /** Whether ⌈v⌉ ≤ r^e. For an integer v that is so exactly if v ≤ ⌊r^e⌋.
   * @param {bigint} v @param {number} e */
  roundsToAtMost(v, e) {
    return e >= this.floors.length || v <= (e < 0 ? 0n : this.floors[e]);
  }

  /** The e with ⌈v⌉ = r^e, for v ≥ 1.
   * @param {bigint} v */
  exponentOf(v) {
    let [tooSmall, enough] = [-1, this.floors.length - 1];
    while (enough - tooSmall > 1) {
      const middle = (tooSmall + enough) >> 1;
      if (this.roundsToAtMost(v, middle)) enough = middle;
      else tooSmall = middle;
    }
    return enough;
  }

  /** Encloses r^−d, for d ≥ 0.
   * @param {number} d @returns {Enclosure} */
  inverse(d) {
    let power = this.inverses.get(d);
    if (power === undefined) {
      const [a, b] = [this.inverse(Math.floor(d / 2)), this.inverse(Math.ceil(d / 2))];
      power = { low: (a.low * b.low) >> PLACES, high: ((a.high * b.high) >> PLACES) + 1n };
      this.inverses.set(d, power);
    }
    return power;
  }

  /** Whether a > b.
   * @param {PowerSum} a @param {PowerSum} b */
  isAbove(a, b) {
    this.steps.charge(2 * (a.size + b.size));
    const difference = new Map(a);
    for (const [exponent, coefficient] of b) addTerm(difference, exponent, -coefficient);
    const terms = [...difference].sort(([e], [f]) => f - e);
    let [low, high] = [0n, 0n]; // of the difference, divided by its highest power
    for (const [exponent, coefficient] of terms) {
      const power = this.inverse(terms[0][0] - exponent);
      low += coefficient * (coefficient > 0n ? power.low : power.high);
      high += coefficient * (coefficient > 0n ? power.high : power.low);
    }
    return low > 0n || (high > 0n && this.multipliedOut(terms) > 0n);
  }

  /** The sum, times a positive number that makes it an integer.
   * @param {[number, bigint][]} terms  By falling exponent */
  multipliedOut(terms) {
    const { top, bottom } = this.r;
    const [highest, lowest] = [terms[0][0], terms[terms.length - 1][0]];
    const length = (highest - lowest) * bits(top);
    this.steps.charge(terms.length, length, length);
    return sum(
      terms.map(([e, coefficient]) => coefficient * top ** BigInt(e - lowest) * bottom ** BigInt(highest - e)),
    );
  }
}
