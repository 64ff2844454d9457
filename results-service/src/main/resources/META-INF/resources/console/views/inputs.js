/** @import { Day, Route, Tab } from "../types.js" */
import { getSystem } from "../api/days.js";
import { Clock } from "../model/clock.js";
import { number } from "../model/format.js";
import { condition } from "../model/words.js";
import { dayLink } from "../routes.js";
import { fill, h } from "../ui/dom.js";
import { emptyState, loading, problem } from "../ui/parts.js";
import { fleetInputs } from "./fleet-inputs.js";
import { powerCard } from "./schedule-charts.js";
import { seriesInput } from "./series-input.js";

/**
 * The forms that give a day its load, wind, prices and fleets, beside the schedule that follows from them.
 * @param {Route} _route
 * @param {() => void} refresh
 * @returns {Tab}
 */
export function inputsTab(_route, refresh) {
  const element = h("div", {}, loading("Loading the system…"));
  const outcome = h("div", { class: "rows sticky" });
  /** @type {Promise<Tab> | undefined} */
  let fleets;
  /** @param {Day} day */
  const open = async (day) => {
    const { system } = await getSystem(day.system);
    const inputs = fleetInputs(day, system, refresh);
    const forms = h("div", { class: "rows" }, seriesInput(day, system, refresh), inputs.element);
    fill(element, h("div", { class: "columns" }, forms, outcome));
    return inputs;
  };
  return {
    element,
    show(day) {
      if (!fleets && day.periodMinutes === null) {
        const create = h("a", { class: "button primary", href: "#/new" }, "Set up a system");
        fill(
          element,
          emptyState("The system is not known", `Inputs need the units and the clock of ${day.system}.`, create),
        );
        return;
      }
      fleets ??= open(day);
      fleets.then(
        ({ show }) => show(day),
        (error) => {
          fleets = undefined;
          fill(element, problem(error));
        },
      );
      fill(outcome, progress(day));
    },
  };
}

/** @param {Day} day */
function progress(day) {
  const { schedule, status } = day;
  const solving = condition(status, day.newest).tone === "busy" && loading("Solving the day…");
  if (!schedule) {
    return (
      solving ||
      emptyState(
        "The schedule appears here",
        "It is solved as soon as the day has its load, or its prices if there are no units. The rest may follow.",
      )
    );
  }
  const open = h("a", { class: "button", href: dayLink(day) }, "Open the schedule");
  const summary = h("span", { class: "note" }, `Revision ${schedule.revision} costs ${number(schedule.totals.cost)}.`);
  return [
    powerCard(schedule, new Clock(schedule, schedule.lossMw.length), "small"),
    h("div", { class: "actions" }, open, summary),
    solving,
  ];
}
