/** @import { Schedule } from "../types.js" */
import { isNoticeable, negative, positive, rowOf, sum } from "./series.js";

/**
 * A line or a link over the day.
 * @typedef {object} LineLoading
 * @property {string} id
 * @property {number[]} flowMw
 * @property {(number | null)[]} limitMw null where it has none, and 0 where it is out of service
 * @property {number} period in which it comes nearest to its limit, or carries most if it has none
 * @property {number | null} loading its flow then, as a share of the limit
 * @property {number} periodsAtLimit
 */

/** A flow is held to its limit within 0.0001 MW. */
const AT_LIMIT_MW = 1e-3;

/**
 * Every line and link, the one that comes nearest to its limit first. Of those that reach it, the longest there leads.
 * @param {Schedule} schedule
 * @returns {LineLoading[]}
 */
export function lineLoadings({ flowMw = {}, lineLimitMw }) {
  return Object.entries(flowMw)
    .map(([id, flows]) => {
      const limit = rowOf(lineLimitMw, id) ?? null;
      const limitMw = Array.isArray(limit) ? limit : flows.map(() => limit);
      const sizes = flows.map(Math.abs);
      const shares = sizes.map((mw, t) => {
        const most = limitMw[t];
        return most ? (Math.abs(most - mw) < AT_LIMIT_MW ? 1 : mw / most) : -1;
      });
      const highest = Math.max(...shares);
      const period = highest < 0 ? sizes.indexOf(Math.max(...sizes)) : shares.indexOf(highest);
      const periodsAtLimit = shares.filter((share) => share >= 1).length;
      return { id, flowMw: flows, limitMw, period, loading: highest < 0 ? null : highest, periodsAtLimit };
    })
    .sort((a, b) => (b.loading ?? -1) - (a.loading ?? -1) || b.periodsAtLimit - a.periodsAtLimit);
}

/**
 * The stretches of periods in which something holds.
 * @param {boolean[]} holds
 * @returns {[first: number, last: number][]}
 */
export function stretches(holds) {
  return holds.flatMap((value, first) => {
    const end = holds.indexOf(false, first);
    return value && !holds[first - 1] ? [[first, (end < 0 ? holds.length : end) - 1]] : [];
  });
}

/**
 * The lowest and the highest price of any bus in each period, and the two buses of the period in which they differ most.
 * @param {Schedule} schedule
 */
export function priceSpread({ busPricePerMwh = {}, lossMw }) {
  const buses = Object.entries(busPricePerMwh);
  const ends = lossMw.map((_, period) => {
    let cheapest = { bus: "", price: Infinity };
    let dearest = { bus: "", price: -Infinity };
    for (const [bus, prices] of buses) {
      const price = prices[period] ?? Number.NaN;
      cheapest = price < cheapest.price ? { bus, price } : cheapest;
      dearest = price > dearest.price ? { bus, price } : dearest;
    }
    return Number.isFinite(cheapest.price)
      ? { period, cheapest, dearest, width: dearest.price - cheapest.price }
      : null;
  });
  return {
    low: ends.map((end) => end?.cheapest.price ?? null),
    high: ends.map((end) => end?.dearest.price ?? null),
    widest: ends.reduce((best, end) => (end && (!best || end.width > best.width) ? end : best), null),
  };
}

/**
 * The buses at which demand is cut off or power is left over, the worst first.
 * @param {Schedule} schedule
 */
export function busMismatches({ shortfall, periodMinutes }) {
  const hours = periodMinutes / 60;
  return Object.entries(shortfall.busMw ?? {})
    .filter(([, mw]) => isNoticeable(mw))
    .map(([bus, mw]) => ({ bus, mw, unservedMwh: sum(positive(mw)) * hours, surplusMwh: -sum(negative(mw)) * hours }))
    .sort((a, b) => b.unservedMwh - a.unservedMwh || b.surplusMwh - a.surplusMwh);
}
