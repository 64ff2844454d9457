/** @import { Layer, Schedule } from "../types.js" */
import { range } from "./format.js";
import { expand, negative, positive, rowOf, sum } from "./series.js";

const MOST_PRICE_LINES = 4;

/**
 * What the day buys and sells on all its markets.
 * @param {Schedule} schedule
 * @returns {{ boughtMwh: number, soldMwh: number, paid: number, earned: number }}
 */
export function trade({ marketMw = {}, marketPricePerMwh, marketSellPricePerMwh, periodMinutes }) {
  const hours = periodMinutes / 60;
  const totals = { boughtMwh: 0, soldMwh: 0, paid: 0, earned: 0 };
  for (const [id, mw] of Object.entries(marketMw)) {
    const price = rowOf(marketPricePerMwh, id) ?? 0;
    const buying = expand(price, mw.length);
    const selling = expand(rowOf(marketSellPricePerMwh, id) ?? price, mw.length);
    totals.boughtMwh += sum(positive(mw)) * hours;
    totals.soldMwh -= sum(negative(mw)) * hours;
    totals.paid += sum(positive(mw).map((bought, t) => bought * (buying[t] ?? 0))) * hours;
    totals.earned -= sum(negative(mw).map((sold, t) => sold * (selling[t] ?? 0))) * hours;
  }
  return totals;
}

/**
 * The markets' prices, as lines beside the marginal cost; none if there are too many to tell apart.
 * @param {Schedule} schedule
 * @returns {Layer[]}
 */
export function marketPriceLayers({ marketPricePerMwh = {}, marketSellPricePerMwh = {}, lossMw }) {
  const rows = [
    ...Object.entries(marketPricePerMwh).map(([id, price]) => ({ label: `Price at ${id}`, price })),
    ...Object.entries(marketSellPricePerMwh).map(([id, price]) => ({ label: `Selling to ${id}`, price })),
  ];
  return (rows.length > MOST_PRICE_LINES ? [] : rows).map(({ label, price }, index) => {
    const values = expand(price, lossMw.length);
    const color = `var(--${["market-first", "renewable-first", "fleet-line", "muted"][index]})`;
    return { label, values, color, dashed: true, summary: range(values) };
  });
}
