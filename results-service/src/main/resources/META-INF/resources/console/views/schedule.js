/** @import { Schedule, Tab } from "../types.js" */
import { readSolvedCase } from "../api/days.js";
import { Clock } from "../model/clock.js";
import { startCount } from "../model/commitment.js";
import { count, number, percent, signed } from "../model/format.js";
import { powerMismatch, renewableMw } from "../model/layers.js";
import { trade } from "../model/markets.js";
import { PowerUnit } from "../model/power-unit.js";
import { expand, isNoticeable, negative, positive, sum, sumRows } from "../model/series.js";
import { CONGESTION, episodes } from "../model/words.js";
import { fill, h } from "../ui/dom.js";
import { card, stat } from "../ui/parts.js";
import { commitmentCard } from "./commitment.js";
import { fleetCards } from "./fleet-energy.js";
import { busMismatchCard, networkCards } from "./network.js";
import { heatCard, powerCard, priceCard, reserveCards, scenarioCard } from "./schedule-charts.js";

/** @returns {Tab} */
export function scheduleTab() {
  const element = h("div", { class: "rows" });
  let drawn = 0;
  return {
    element,
    show({ schedule }) {
      if (!schedule || schedule.revision === drawn) {
        return;
      }
      drawn = schedule.revision;
      const clock = new Clock(schedule, schedule.lossMw.length);
      const { algorithm, seconds } = schedule.solver;
      const needsCase = [schedule.fleetEnergyMwh, schedule.flowMw ?? {}].some((table) => Object.keys(table).length);
      const solved = needsCase ? readSolvedCase(schedule) : Promise.resolve({});
      const small = [priceCard, fleetCards, heatCard, scenarioCard].map((build) => build(schedule, clock, solved));
      fill(
        element,
        h("dl", { class: "stats" }, costStats(schedule), tradeStats(schedule), energyStats(schedule, clock)),
        findings(schedule, clock),
        busMismatchCard(schedule, clock),
        powerCard(schedule, clock, "large"),
        networkCards(schedule, clock, solved),
        commitmentCard(schedule, clock),
        h("div", { class: "cards" }, small),
        reserveCards(schedule, clock),
        h(
          "p",
          { class: "note" },
          `Solved by ${algorithm} in ${number(seconds)} s`,
          schedule.cutShort && ", stopped early for newer inputs or other days",
          ". Costs and emissions are in the units of the inputs.",
          schedule.savings &&
            " The saving is against every vehicle charging as it arrives; a night's saving is the sum over its two days.",
          schedule.lookAhead && " The gap takes the state at midnight as given, which the look-ahead chose.",
        ),
      );
    },
  };
}

/** @param {Schedule} schedule */
function savingStat(schedule) {
  const { savings } = schedule;
  const unit = PowerUnit.of(schedule);
  if (!savings) {
    return stat("Smart charging saves", "Unknown", { tone: "quiet", note: "Nothing to compare it with" });
  }
  const effect = isNoticeable([savings.uncontrolledShortfallMwh])
    ? `Without it, ${unit.energy(savings.uncontrolledShortfallMwh)} unmatched`
    : `Peak ${unit.power(Math.abs(savings.peakMw))} ${savings.peakMw < 0 ? "higher" : "lower"}`;
  return stat(savings.cost < 0 ? "Smart charging costs" : "Smart charging saves", number(Math.abs(savings.cost)), {
    tone: savings.cost > 0 ? "good" : undefined,
    note: schedule.lookAhead ? `On this day alone. ${effect}` : effect,
  });
}

/** @param {Schedule} schedule */
function costStats(schedule) {
  const { totals, changes, revision } = schedule;
  const change = changes && `${signed(changes.cost)} against revision ${revision - 1}`;
  return [
    stat("Cost", number(totals.cost), { note: change ?? "For the whole day" }),
    totals.gap !== null && stat("Gap", percent(totals.gap), { note: "To the proven lower bound" }),
    lookAheadStat(schedule),
    Object.keys(schedule.on ?? {}).length > 0 &&
      stat("Starts", number(startCount(schedule)), { note: `Costing ${number(totals.startCost ?? 0)}` }),
    Object.keys(schedule.fleetMw).length > 0 && savingStat(schedule),
    totals.emission !== 0 && stat("Emission", number(totals.emission), { note: "For the whole day" }),
  ];
}

/** @param {Schedule} schedule */
function lookAheadStat({ lookAhead }) {
  const isAssumed = lookAhead?.basis === "repeated";
  return (
    lookAhead &&
    stat("Look-ahead", number(lookAhead.hours), {
      unit: "h",
      tone: isAssumed ? "warn" : undefined,
      note: isAssumed ? "Assumes a day like this one" : "With the next day's inputs",
    })
  );
}

/** @param {Schedule} schedule */
function tradeStats(schedule) {
  const { boughtMwh, soldMwh, paid, earned } = trade(schedule);
  const unit = PowerUnit.of(schedule);
  /**
   * @param {string} label
   * @param {number} mwh
   * @param {number} money
   */
  const figure = (label, mwh, money) =>
    stat(label, unit.number(mwh), {
      unit: unit.energySymbol,
      note: isNoticeable([mwh]) && `For ${number(money)}, or ${number(money / mwh)} per MWh`,
    });
  return [
    Object.keys(schedule.marketMw ?? {}).length > 0 && figure("Bought", boughtMwh, paid),
    isNoticeable([soldMwh]) && figure("Sold", soldMwh, earned),
  ];
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
function energyStats(schedule, clock) {
  const unit = PowerUnit.of(schedule);
  /** @param {number[]} mw */
  const energy = (mw) => unit.number(Math.abs(sum(mw)) * clock.periodHours);
  const fleets = Object.values(schedule.fleetMw);
  const demand = sumRows([expand(schedule.loadMw, clock.periods), ...fleets], clock.periods);
  const peak = Math.max(...demand);
  const { used, curtailed } = renewableMw(schedule);
  const { heatMw, reserveMw = [] } = schedule.shortfall;
  const { unserved, surplus } = powerMismatch(schedule);
  const mismatches = Object.entries({
    "Unserved load": unserved,
    "Surplus power": surplus,
    "Unserved heat": positive(heatMw),
    "Surplus heat": negative(heatMw),
    "Lacking reserve": reserveMw,
  }).filter(([, mw]) => isNoticeable(mw));
  return [
    stat(fleets.length ? "Peak, with fleets" : "Peak load", unit.number(peak), {
      unit: unit.symbol,
      note: clock.span(demand.indexOf(peak)),
    }),
    Object.keys(schedule.renewableAvailableMw).length > 0 &&
      stat("Renewables", energy(used), {
        unit: unit.energySymbol,
        note: isNoticeable(curtailed) ? `${energy(curtailed)} ${unit.energySymbol} curtailed` : "Nothing curtailed",
      }),
    mismatches.map(([label, mw]) => {
      const periods = mw.filter((value) => isNoticeable([value])).length;
      return stat(label, energy(mw), {
        unit: unit.energySymbol,
        tone: mw === reserveMw ? "warn" : "bad",
        note: `In ${count(periods, "period")}`,
      });
    }),
  ];
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
function findings(schedule, clock) {
  /**
   * @param {string} code
   * @param {number | null} first
   * @param {number | null} last
   */
  const when = (code, first, last) => {
    if (first === null) {
      return "Whole day";
    }
    return code === CONGESTION ? `From ${clock.labels[first]}` : clock.span(first, last ?? first);
  };
  const items = episodes(schedule.findings).map(({ code, first, last, messages: [message, ...rest] }) =>
    h(
      "li",
      {},
      h("strong", {}, when(code, first, last)),
      h(
        "div",
        {},
        message,
        rest.length > 0 &&
          h(
            "details",
            {},
            h("summary", {}, `${rest.length} more like this`),
            rest.map((text) => h("p", {}, text)),
          ),
      ),
    ),
  );
  return items.length > 0 && card("Findings", null, h("ul", { class: "findings", tabindex: 0 }, items));
}
