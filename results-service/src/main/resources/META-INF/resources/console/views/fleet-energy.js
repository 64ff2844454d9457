/** @import { Clock } from "../model/clock.js" */
/** @import { Case, Fleet, Layer, Schedule, Series } from "../types.js" */
import { PowerUnit } from "../model/power-unit.js";
import { expand, rowOf } from "../model/series.js";
import { DayChart } from "../ui/chart.js";
import { fill, h } from "../ui/dom.js";
import { select } from "../ui/forms.js";
import { card } from "../ui/parts.js";

const MOST_CARDS = 3;

/**
 * A card for each fleet's energy, or one with a choice where there are many.
 * @param {Schedule} schedule
 * @param {Clock} clock
 * @param {Promise<Partial<Case> | null>} solved the revision's case, which has the fleets' limits
 */
export function fleetCards(schedule, clock, solved) {
  const ids = Object.keys(schedule.fleetEnergyMwh);
  const unit = PowerUnit.of(schedule);
  const axis = { unit: unit.energySymbol, factor: unit.perMw };
  /**
   * @param {HTMLElement} holder
   * @param {string} id
   */
  const draw = async (holder, id) => {
    const problem = await solved;
    const fleet = problem?.fleets?.find((candidate) => candidate.id === id);
    const layers = energyLayers(schedule, id, fleet, unit);
    const frozen = schedule.frozenPeriods;
    const chart = new DayChart({ label: `Energy of ${id}`, ...axis, clock, frozen, atEnds: true, layers });
    fill(holder, chart, !problem && h("p", { class: "note" }, "The fleet's limits could not be loaded."));
  };
  if (ids.length <= MOST_CARDS) {
    return ids.map((id) => {
      const holder = h("div", { class: "chart-room" });
      draw(holder, id);
      return card(`Fleet ${id}`, `${unit.energySymbol} stored`, holder);
    });
  }
  const holder = h("div", { class: "chart-room" });
  const choice = select(
    "fleet",
    ids.map((id) => [id, id]),
  );
  choice.ariaLabel = "Fleet";
  choice.addEventListener("change", () => draw(holder, choice.value));
  draw(holder, choice.value);
  return card(`Energy of ${ids.length} fleets`, [`${unit.energySymbol} stored in `, choice], holder);
}

/**
 * @param {Schedule} schedule
 * @param {string} id
 * @param {Fleet | undefined} fleet as solved, for the periods after the frozen ones
 * @param {PowerUnit} unit
 * @returns {Layer[]}
 */
function energyLayers({ fleetEnergyMwh, frozenPeriods, lossMw }, id, fleet, unit) {
  const values = expand(rowOf(fleetEnergyMwh, id) ?? 0, lossMw.length);
  /** @param {Series | undefined} limit */
  const wholeDay = (limit) =>
    limit === undefined
      ? undefined
      : [...new Array(frozenPeriods).fill(null), ...expand(limit, lossMw.length - frozenPeriods)];
  const low = wholeDay(fleet?.minEnergyMwh);
  const high = wholeDay(fleet?.maxEnergyMwh);
  const first = frozenPeriods === 0 ? (fleet?.initialEnergyMwh ?? null) : null;
  const summary = `${unit.range(values)} ${unit.energySymbol}`;
  const energy = { label: "Stored", color: "var(--fleet-line)", values, first, summary };
  if (low && high) {
    return [energy, { label: "Limits", color: "var(--limits)", low, high }];
  }
  const limit = { label: low ? "Least" : "Most", color: "var(--muted)", dashed: true, values: low ?? high };
  return limit.values ? [energy, limit] : [energy];
}
