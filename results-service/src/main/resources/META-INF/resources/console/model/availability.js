/** @import { Line, Series, Unit } from "../types.js" */
import { expand } from "./series.js";

/** @param {Unit} unit */
export function capacityMw({ maxMw, region = [] }) {
  return maxMw ?? Math.max(...region.map(({ powerMw }) => powerMw));
}

/** The largest power that the API takes. As an availability, it lowers no limit. */
const UNLIMITED_MW = 1e9;

/**
 * The availability at which a line or a link has its own limits.
 * @param {Line} line
 */
export function ratingMw({ maxMw = UNLIMITED_MW, minMw = 0 }) {
  return Math.max(maxMw, -minMw);
}

/**
 * An asset's availability over the day with one stretch changed. Outages that were reported before stay.
 * @param {Series} present
 * @param {number} periods
 * @param {{ from: number, until: number, mw: number }} change from one boundary to another
 */
export function withChange(present, periods, { from, until, mw }) {
  return expand(present, periods).map((value, t) => (t >= from && t < until ? mw : value));
}
