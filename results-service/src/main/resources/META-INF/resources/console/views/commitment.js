/** @import { Clock } from "../model/clock.js" */
/** @import { UnitRuns } from "../model/commitment.js" */
/** @import { Schedule } from "../types.js" */
import { unitRuns } from "../model/commitment.js";
import { count, number } from "../model/format.js";
import { fill, h } from "../ui/dom.js";
import { button, card } from "../ui/parts.js";

const FEW_UNITS = 12;
const MOST_ROWS = 40;
/** The share of the axis that a time needs on a narrow screen. */
const TICK_SHARE = 1 / 6;

/**
 * Who runs when: a bar for each run, with its start marked. Of many units, those that switch are shown first.
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export function commitmentCard(schedule, clock) {
  const units = unitRuns(schedule);
  if (units.length === 0) {
    return null;
  }
  const brief = units.length <= FEW_UNITS ? units : units.filter((unit) => unit.switches).slice(0, MOST_ROWS);
  const holder = h("div", { class: "rows" });
  /** @param {boolean} all */
  const draw = (all) => {
    const shown = all ? units : brief;
    const toggle = button(all ? "Show fewer" : `Show all ${count(units.length, "unit")}`, () => draw(!all), "small");
    toggle.name = "all-units";
    fill(
      holder,
      shown.length > 0 &&
        h(
          "div",
          { class: shown.length > FEW_UNITS ? "runs dense" : "runs", role: "list" },
          axis(clock),
          shown.map((unit) => row(unit, clock, schedule.frozenPeriods)),
        ),
      brief.length < units.length &&
        h("div", { class: "actions" }, toggle, !all && h("span", { class: "note" }, hidden(units, brief))),
    );
  };
  draw(false);
  const key = h(
    "span",
    { class: "run-key" },
    h("i", { class: "run" }),
    "On",
    h("i", { class: "run started" }),
    "Started",
  );
  return card("Who runs when", key, holder);
}

/**
 * @param {UnitRuns[]} units
 * @param {UnitRuns[]} shown
 */
function hidden(units, shown) {
  const steady = units.filter((unit) => !unit.switches);
  const on = steady.filter((unit) => unit.periodsOn > 0).length;
  const counts = {
    "on all day": on,
    "off all day": steady.length - on,
    "more that switch": units.length - steady.length - shown.length,
  };
  const parts = Object.entries(counts).filter(([, amount]) => amount > 0);
  return `Not shown: ${parts.map(([what, amount]) => `${number(amount, 0)} ${what}`).join(", ")}`;
}

/** @param {Clock} clock */
function axis(clock) {
  const times = clock
    .ticks(TICK_SHARE)
    .filter((tick) => tick < clock.periods)
    .map((tick) => placed(h("span", {}, clock.times[tick]), clock, tick));
  return h("div", { class: "axis", "aria-hidden": "true" }, h("span"), h("div", {}, times), h("span", {}, "Starts"));
}

/**
 * @param {UnitRuns} unit
 * @param {Clock} clock
 * @param {number} frozen
 */
function row({ id, runs, starts }, clock, frozen) {
  const spans = runs.map(({ first, last }) => clock.span(first, last));
  const bars = runs.map(({ first, last, started }, index) =>
    placed(h("i", { class: started ? "run started" : "run", title: `${id}: ${spans[index]}` }), clock, first, last + 1),
  );
  return h(
    "div",
    { role: "listitem" },
    h("span", { title: id }, id),
    h(
      "div",
      { class: "track", role: "img", "aria-label": runs.length ? `On ${spans.join(", ")}` : "Off all day" },
      bars,
      frozen > 0 && placed(h("div", { class: "frozen" }), clock, 0, frozen),
    ),
    h("span", { "aria-hidden": "true" }, starts > 0 && `${starts}`),
  );
}

/**
 * Puts an element at a period boundary, or stretches it between two.
 * @param {HTMLElement} element
 * @param {Clock} clock
 * @param {number} from
 * @param {number} [to]
 */
function placed(element, clock, from, to) {
  element.style.left = `${(100 * from) / clock.periods}%`;
  if (to !== undefined) {
    element.style.width = `${(100 * (to - from)) / clock.periods}%`;
  }
  return element;
}
