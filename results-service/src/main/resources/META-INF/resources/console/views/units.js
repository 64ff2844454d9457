/** @import { Day, Route, Schedule, Tab } from "../types.js" */
import { Clock } from "../model/clock.js";
import { count } from "../model/format.js";
import { plants } from "../model/layers.js";
import { PowerUnit } from "../model/power-unit.js";
import { sum } from "../model/series.js";
import { DayChart } from "../ui/chart.js";
import { fill, h } from "../ui/dom.js";
import { input } from "../ui/forms.js";
import { button, card, table } from "../ui/parts.js";
import { reportOutage } from "./outage.js";

/** @typedef {{ id: string, kind: "Power" | "Renewable" | "Market" | "Heat", mw: number[] }} Plant */

const PAGE = 50;
const COLORS = {
  Power: "var(--unit-first)",
  Renewable: "var(--renewable-first)",
  Market: "var(--market-first)",
  Heat: "var(--heat-first)",
};

/**
 * Every plant and market in a table that can be searched, and the chosen one's day as a chart.
 * @param {Route} _route
 * @param {() => void} refresh
 * @returns {Tab}
 */
export function unitsTab(_route, refresh) {
  const search = input("unit", { type: "search", placeholder: "Find a unit", "aria-label": "Find a unit" });
  const list = h("div", { class: "rows" });
  const detail = h("div", { class: "sticky" });
  /** @type {Plant | undefined} */
  let chosen;
  let limit = PAGE;
  let draw = () => {};
  search.addEventListener("input", () => {
    limit = PAGE;
    draw();
  });

  /**
   * @param {Day} day
   * @param {Schedule} schedule
   */
  const show = (day, schedule) => {
    const clock = new Clock(schedule, schedule.lossMw.length);
    const unit = PowerUnit.of(schedule);
    const all = plantsOf(schedule);
    chosen = all.find(({ id, kind }) => id === chosen?.id && kind === chosen.kind) ?? all[0];
    /** @param {Plant} plant */
    const row = (plant) => {
      const click = () => {
        chosen = plant;
        draw();
        detail.scrollIntoView({ block: "nearest" });
      };
      const name = h(
        "button",
        { type: "button", class: "link", "aria-pressed": `${plant === chosen}`, click },
        plant.id,
      );
      const figures = [Math.min(...plant.mw), Math.max(...plant.mw), sum(plant.mw) * clock.periodHours];
      return [name, plant.kind, profile(plant), ...figures.map((figure) => unit.number(figure))];
    };
    const more = () => {
      limit += 4 * PAGE;
      draw();
    };
    draw = () => {
      const found = all.filter(({ id }) => id.toLowerCase().includes(search.value.trim().toLowerCase()));
      fill(
        list,
        found.length
          ? table(
              "Units",
              ["Unit", "Output", "Over the day", `Least ${unit.symbol}`, `Most ${unit.symbol}`, unit.energySymbol],
              found.slice(0, limit).map(row),
              3,
            )
          : h("p", { class: "note" }, "No unit has that id."),
        found.length > limit &&
          h(
            "div",
            { class: "actions" },
            button("Show more", more, "small"),
            h("span", { class: "note" }, `${limit} of ${count(found.length, "row")}`),
          ),
      );
      fill(detail, chosen && plantCard(chosen, day, clock, unit, refresh));
    };
    draw();
  };
  return {
    element: h("div", { class: "columns wide-first" }, card("Units, by energy", search, list), detail),
    show: (day) => day.schedule && show(day, day.schedule),
  };
}

/**
 * @param {Schedule} schedule
 * @returns {Plant[]}
 */
function plantsOf(schedule) {
  const { units, renewables } = plants(schedule);
  const kinds = /** @type {const} */ ([
    ["Power", units],
    ["Renewable", renewables],
    ["Market", Object.entries(schedule.marketMw ?? {})],
    ["Heat", Object.entries(schedule.heatMw)],
  ]);
  return kinds
    .flatMap(([kind, rows]) => rows.map(([id, mw]) => ({ id, kind, mw, energy: sum(mw) })))
    .sort((a, b) => b.energy - a.energy);
}

/**
 * @param {Plant} plant
 * @param {Day} day
 * @param {Clock} clock
 * @param {PowerUnit} unit
 * @param {() => void} refresh
 */
function plantCard({ id, kind, mw }, day, clock, unit, refresh) {
  const summary = unit.energy(sum(mw) * clock.periodHours);
  const layers = [{ label: kind, color: COLORS[kind], values: mw, summary }];
  return card(
    id,
    kind === "Market" ? `${unit.symbol} bought; sales are negative` : unit.symbol,
    new DayChart({ label: `Output of ${id}`, ...unit.axis, clock, frozen: day.schedule?.frozenPeriods, layers }),
    (kind === "Power" || kind === "Heat") &&
      h(
        "div",
        { class: "actions" },
        button("Change its availability", () => reportOutage(day, id, refresh)),
      ),
  );
}

/**
 * A plant's day in miniature, scaled to its own peak.
 * @param {Plant} plant
 */
function profile({ kind, mw }) {
  const lowest = Math.min(...mw, 0);
  const height = Math.max(...mw, 0) - lowest || 1;
  /** @param {number} value */
  const y = (value) => `${100 - (100 * (value - lowest)) / height}%`;
  const edge = mw.flatMap((value, t) => [t, t + 1].map((x) => `${(100 * x) / mw.length}% ${y(value)}`));
  const shape = h("div");
  shape.style.background = COLORS[kind];
  shape.style.clipPath = `polygon(0 ${y(0)}, ${edge.join(", ")}, 100% ${y(0)})`;
  return h("div", { class: "profile" }, shape);
}
