/** @import { Layer, Schedule } from "../types.js" */
/** @import { PowerUnit } from "./power-unit.js" */
import { shaded, stack } from "./layers.js";
import { isNoticeable, minus, negative, positive, rowOf, sum, sumRows } from "./series.js";

/** @typedef {{ id: string, kind: "Power" | "Heat" | "Market" | "Fleet", mw: number[], movedMwh: number, netMwh: number }} Move */

const NAMED_MOVES = 4;

/**
 * Each asset whose output differs between two revisions, largest move first. A fleet counts as what it gives the grid.
 * @param {Schedule} from
 * @param {Schedule} to
 * @returns {Move[] | null} null if the two have different periods
 */
export function moves(from, to) {
  const periods = to.lossMw.length;
  if (from.lossMw.length !== periods || Date.parse(from.start) !== Date.parse(to.start)) {
    return null;
  }
  const hours = to.periodMinutes / 60;
  const idle = new Array(periods).fill(0);
  const tables = /** @type {const} */ ([
    ["Power", from.powerMw, to.powerMw],
    ["Heat", from.heatMw, to.heatMw],
    ["Market", from.marketMw, to.marketMw],
    ["Fleet", to.fleetMw, from.fleetMw],
  ]);
  return tables
    .flatMap(([kind, before = {}, after = {}]) =>
      [...new Set([...Object.keys(after), ...Object.keys(before)])].map((id) => {
        const mw = minus(rowOf(after, id) ?? idle, rowOf(before, id) ?? idle);
        return { id, kind, mw, movedMwh: sum(mw.map(Math.abs)) * hours, netMwh: sum(mw) * hours };
      }),
    )
    .filter(({ mw }) => isNoticeable(mw))
    .sort((a, b) => b.movedMwh - a.movedMwh);
}

/**
 * Rises in power above zero and falls below it, with the largest of each by name.
 * @param {Move[]} all
 * @param {number} periodHours
 * @param {PowerUnit} unit
 * @returns {Layer[]}
 */
export function moveLayers(all, periodHours, unit) {
  /**
   * @param {(mw: number[]) => number[]} part
   * @param {string} direction
   * @param {"unit" | "heat"} hue
   */
  const side = (part, direction, hue) => {
    /** @type {[string, number[]][]} */
    const rows = all.filter(({ kind }) => kind !== "Heat").map(({ id, mw }) => [`${id} ${direction}`, part(mw)]);
    const moved = rows.filter(([, mw]) => isNoticeable(mw)).sort((a, b) => Math.abs(sum(b[1])) - Math.abs(sum(a[1])));
    const rest = moved.splice(NAMED_MOVES).map(([, mw]) => mw);
    return shaded([...moved, [`${rest.length} more ${direction}`, sumRows(rest, rest[0]?.length ?? 0)]], hue);
  };
  return stack([...side(positive, "up", "unit"), ...side(negative, "down", "heat")], periodHours, unit);
}
