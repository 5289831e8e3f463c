// What a certificate records for one person, in plain words.

import { isAmong, sum } from "../kernel/arithmetic.js";
import { valueOfCopies, valueOfCopy } from "../kernel/cells.js";
import { visible } from "../kernel/failures.js";
import { hasWeights } from "../kernel/instance.js";
import { topOf } from "../kernel/reach.js";
import { breachesInWords, limitInWords } from "./rules.js";
import { capitalised, counted, figure, hasBurdens, listed, named } from "./words.js";

/** @import { Bundle } from "../kernel/allocation.js" */
/** @import { Proven } from "../kernel/decide.js" */
/** @import { Instance } from "../kernel/instance.js" */
/** @import { Limit } from "../kernel/limits.js" */
/** @import { Key } from "./key.js" */

/** @typedef {{ name: string, supply: string, value: string, remark: string, received: string }} Good */
/** @typedef {{ key: string[], breaches: string[], limits: string[] }} Lists */
/** @typedef {Lists & { lead: string, share: string, advice: string, headings: string[], goods: Good[] }} Person */

const MOST_VALUES_IN_A_CELL = 12;

/** @param {Proven} proven @param {number} i @param {Key} key @returns {Person} */
export function personOf({ instance, figures }, i, key) {
  const entry = new Entry(instance, i, key);
  const bundle = figures?.bundles[i];
  const sentences = figures === null ? [] : entry.totalInWords(figures.bundles[i], figures.utilities[i]);
  return {
    lead: bundle === undefined ? "" : entry.bundleInWords(bundle),
    share: [...sentences, ...entry.termsInWords()].join(" "),
    advice: entry.advice(),
    headings: [capitalised(key.nouns.good), entry.isBurden ? "Burden" : "Recorded value", bundle ? "You get" : ""],
    goods: entry.goods(bundle),
    key: entry.keyInWords(),
    breaches: figures === null ? [] : breachesInWords(instance, figures.bundles, key.nouns, i),
    limits: entry.limits.map((limit) => limitInWords(instance, limit, key.nouns)),
  };
}

/** @param {Limit} limit */
function barInWords({ name, soft }) {
  const effect = soft === null ? "ruled out" : "to be avoided";
  return name === null || effect.endsWith(name) ? effect : `${effect}: ${named(name)}`;
}

/** One person's part of the instance. */
class Entry {
  /** @param {Instance} instance @param {number} i @param {Key} key */
  constructor(instance, i, key) {
    this.instance = instance;
    this.i = i;
    this.key = key;
    this.cells = instance.values[i];
    this.isBurden = hasBurdens(instance);
    this.limits = instance.limits.filter(({ agents }) => isAmong(agents, i));
    this.top = topOf(instance, this.limits);
  }

  /** @param {bigint} value */
  valueInWords(value) {
    return figure(this.isBurden ? -value : value, this.instance.scale);
  }

  /** @param {number} j */
  isDivisible(j) {
    return isAmong(this.instance.divisible, j);
  }

  /** @param {Bundle} bundle */
  bundleInWords(bundle) {
    const held = [...bundle].filter(([, count]) => count > 0n);
    const paid = [...bundle]
      .filter(([, count]) => count < 0n)
      .map(([j, count]) => ` You pay ${this.lotInWords(j, -count)}.`);
    return `You get ${held.length > 0 ? listed(held, ([j, count]) => this.lotInWords(j, count)) : "nothing"}.${paid}`;
  }

  /** @param {number} j @param {bigint} count */
  lotInWords(j, count) {
    const name = named(this.instance.goods[j]);
    if (this.isDivisible(j)) return `${counted(count, "part")} of ${name}`;
    return count === 1n && j !== this.instance.payments?.good ? name : `${figure(count)} of ${name}`;
  }

  /** @param {Bundle} bundle @param {bigint} utility */
  totalInWords(bundle, utility) {
    const { base, payments, scale } = this.instance;
    const [start, total] = [figure(base[this.i], scale), figure(utility, scale)];
    if (this.isBurden) {
      return [
        `Your burdens add up to ${figure(base[this.i] - utility, scale)}. That leaves ${total} of your starting total of ${start}.`,
      ];
    }
    const sentences = [`By the recorded values, your total is ${total}.`];
    if (base[this.i] > 0n) sentences.push(`It includes ${start} that you start from.`);
    const cash = payments === null ? 0n : (bundle.get(payments.good) ?? 0n);
    if (payments !== null && cash < 0n) {
      sentences.push(`Your payment counts as ${figure(valueOfCopies(this.cells[payments.good], cash), scale)}.`);
    }
    return sentences;
  }

  termsInWords() {
    const { caps, weights, payments, scale } = this.instance;
    const cap = caps[this.i];
    const sentences = [];
    if (cap !== null) sentences.push(`No total counts as more than ${figure(cap, scale)} for you.`);
    if (hasWeights(this.instance)) {
      sentences.push(`Your entitlement is ${figure(weights[this.i])} out of ${figure(sum(weights))}.`);
    }
    if (payments !== null) {
      const most = payments.atMost[this.i];
      sentences.push(
        most > 0n
          ? `You can be asked to pay up to ${this.lotInWords(payments.good, most)}.`
          : "You cannot be asked to pay.",
      );
    }
    return sentences;
  }

  advice() {
    if (this.isBurden) return "A higher burden counts as worse. If these are not yours, ask the organiser.";
    const ask = "A higher value counts as better. If these do not fit what you gave, ask the organiser.";
    if (this.key.isGiven) return ask;
    return `${ask} Choices, ranks and bids are turned into such values: add your own page above to see how.`;
  }

  /** Those that the person gets come first, then the others of any value, then the rest.
   * @param {Bundle | undefined} bundle @returns {Good[]} */
  goods(bundle) {
    const bars = this.bars();
    const goods = this.instance.goods.map((name, j) => {
      const [held, bar] = [bundle?.get(j), bars.get(j)];
      const isShut = bar !== undefined && bar.soft === null;
      return {
        name: visible(name),
        supply: this.supplyInWords(j),
        value: isShut && this.cells[j] === 0n ? "" : this.cellInWords(j),
        remark: bar === undefined ? this.answerTo(j) : barInWords(bar),
        received: held === undefined ? "" : this.heldInWords(j, held),
        rank:
          held === undefined ? 1 + Number(this.cells[j] === 0n) + Number(this.cells[j] === 0n && bar === undefined) : 0,
      };
    });
    return goods.sort((a, b) => a.rank - b.rank);
  }

  /** For each good, a limit that wants this person to have none of it. A hard one is preferred. */
  bars() {
    /** @type {Map<number, Limit>} */
    const bars = new Map();
    for (const limit of this.limits.filter(({ atMost, countsCash }) => atMost === 0n && !countsCash)) {
      for (const j of limit.goods) if (bars.get(j)?.soft !== null) bars.set(j, limit);
    }
    return bars;
  }

  /** @param {number} j */
  supplyInWords(j) {
    const copies = this.instance.copies[j];
    if (j === this.instance.payments?.good) return `${copies > 0n ? `${figure(copies)} in all, and ` : ""}payments`;
    return copies > 1n ? `${figure(copies)} in all` : "";
  }

  /** Without the answers that are shown as they were given. */
  keyInWords() {
    const lines = [...this.key.answers].map(([value, answers]) => [
      this.valueInWords(BigInt(value)),
      answers.join(", "),
    ]);
    return lines.filter(([value, answers]) => value !== answers).map((line) => line.join(" stands for "));
  }

  /** By the key, where just one answer became this value. A 0 may also be no answer at all.
   * @param {number} j */
  answerTo(j) {
    const value = valueOfCopy(this.cells[j], 1n);
    const [answer, ...others] = this.key.answers.get(`${value}`) ?? [];
    const isNews = answer !== undefined && answer !== this.valueInWords(value);
    return isNews && value !== 0n && others.length === 0 ? `your answer: ${answer}` : "";
  }

  /** Copies that add nothing are not mentioned.
   * @param {number} j */
  cellInWords(j) {
    const cell = this.cells[j];
    if (typeof cell === "bigint") {
      const each = this.isDivisible(j) ? " for each part" : this.top[j] > 1n ? " each" : "";
      return `${this.valueInWords(cell)}${cell === 0n ? "" : each}`;
    }
    const first = cell.slice(0, MOST_VALUES_IN_A_CELL).map((value) => this.valueInWords(value));
    return [...first, ...(cell.length > first.length ? [`${figure(cell.length - first.length)} more`] : [])].join(
      ", then ",
    );
  }

  /** @param {number} j @param {bigint} held */
  heldInWords(j, held) {
    if (this.isDivisible(j)) return counted(held, "part");
    return held === 1n && j !== this.instance.payments?.good ? "yes" : figure(held);
  }
}
