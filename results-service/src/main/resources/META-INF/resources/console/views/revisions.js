/** @import { Day, Schedule, Summary, Tab } from "../types.js" */
import { revisionUrl } from "../api/days.js";
import { api, get, getAll } from "../api/http.js";
import { Clock, wallClock } from "../model/clock.js";
import { startCount } from "../model/commitment.js";
import { moveLayers, moves } from "../model/difference.js";
import { calendarDate, count, number, signed } from "../model/format.js";
import { powerMismatch } from "../model/layers.js";
import { PowerUnit } from "../model/power-unit.js";
import { expand, isNoticeable, negative, positive, sum } from "../model/series.js";
import { cause, condition } from "../model/words.js";
import { dayLink } from "../routes.js";
import { DayChart } from "../ui/chart.js";
import { fill, h, newestOnly } from "../ui/dom.js";
import { field, select } from "../ui/forms.js";
import { badge, button, card, emptyState, loading, problem, stat, table } from "../ui/parts.js";

const PAGE = 50;
const LISTED_MOVES = 25;

/**
 * The day's history, and the difference between two revisions: the newest two, until others are chosen.
 * @returns {Tab}
 */
export function revisionsTab() {
  const list = h("div", {}, loading("Loading the revisions…"));
  const choices = h("div", { class: "fields" });
  const difference = h("div", { class: "rows" });
  const newestHistory = newestOnly();
  const newestPair = newestOnly();
  /** @type {Summary[]} newest first */
  let history = [];
  /** @type {{ from: number, to: number } | null} */
  let chosen = null;
  let compared = "";
  let limit = PAGE;

  /** @param {Day} day */
  const draw = (day) => {
    const newest = history[0]?.revision ?? 1;
    const pair = chosen ?? { from: Math.max(newest - 1, 1), to: newest };
    /**
     * @param {number} from
     * @param {number} to
     */
    const choose = (from, to) => {
      chosen = { from, to };
      draw(day);
    };
    const more = () => {
      limit += 4 * PAGE;
      draw(day);
    };
    const entries = history.slice(0, limit).map((summary) => entry(summary, summary.revision === pair.to, choose));
    fill(
      list,
      h("ol", { class: "history" }, entries),
      history.length > limit && button("Show earlier ones", more, "small"),
    );
    /** @type {[number, string][]} */
    const options = history.map(({ revision }) => [revision, `Revision ${revision}`]);
    const from = select("from", options, pair.from);
    const to = select("to", options, pair.to);
    for (const control of [from, to]) {
      control.addEventListener("change", () => choose(Number(from.value), Number(to.value)));
    }
    fill(choices, history.length > 1 && [field("Compare", from), field("With", to)]);
    if (compared !== JSON.stringify(pair)) {
      compared = JSON.stringify(pair);
      /** @param {number} revision */
      const read = (revision) => /** @type {Promise<Schedule>} */ (get(revisionUrl(day, revision)));
      newestPair(Promise.all([read(pair.from), read(pair.to)])).then(
        ([before, after]) => fill(difference, compare(before, after)),
        (error) => fill(difference, problem(error)),
      );
    }
  };

  return {
    element: h(
      "div",
      { class: "columns narrow-first" },
      card("History", null, list),
      h("div", { class: "rows" }, choices, difference),
    ),
    show(day) {
      const known = history;
      const after = known[0]?.revision ?? 0;
      if (day.newest && day.newest.revision > after) {
        /** @type {Promise<Summary[]>} */
        const added = getAll(api`/schedules/${day.system}/${day.date}/revisions?limit=1000`, "revisions", after);
        newestHistory(added).then(
          (summaries) => {
            history = [...summaries.reverse(), ...known];
            draw(day);
          },
          (error) => fill(list, problem(error)),
        );
      }
    },
  };
}

/**
 * @param {Summary} summary
 * @param {boolean} isChosen
 * @param {(from: number, to: number) => void} choose
 */
function entry(summary, isChosen, choose) {
  const { revision, changes, totals } = summary;
  const made = wallClock(Date.parse(summary.createdAt), summary.timeZone);
  const click = () => choose(Math.max(revision - 1, 1), revision);
  return h(
    "li",
    { "aria-current": isChosen ? "true" : null },
    h(
      "header",
      {},
      h("button", { type: "button", class: "link", click }, `Revision ${revision}`),
      summary.status !== "FEASIBLE" && badge(condition(null, summary)),
      h("span", { class: "note" }, `${calendarDate(made.date, "medium")}, ${made.time}`),
    ),
    h("p", {}, cause(summary)),
    h(
      "footer",
      { class: "note" },
      h("span", {}, `Cost ${number(totals.cost)}`, changes && ` (${signed(changes.cost)})`),
      h(
        "a",
        { href: dayLink(summary, "schedule", { revision: `${revision}` }), "aria-label": `Open revision ${revision}` },
        "Open",
      ),
    ),
  );
}

/**
 * @param {Schedule} from
 * @param {Schedule} to
 */
function compare(from, to) {
  if (from.revision === to.revision) {
    return emptyState(
      "Nothing to compare",
      "A difference needs two revisions. Each change of the day's inputs makes one, and it appears here at once.",
    );
  }
  /**
   * @param {string} label
   * @param {(schedule: Schedule) => number} figure
   * @param {string} [unit]
   */
  const change = (label, figure, unit) =>
    (figure(from) !== 0 || figure(to) !== 0) &&
    stat(label, signed(figure(to) - figure(from)), { unit, note: `${number(figure(from))} → ${number(figure(to))}` });
  const { perMw, energySymbol } = PowerUnit.of(to);
  /**
   * @param {string} label
   * @param {(schedule: Schedule) => number[]} mw
   */
  const energyChange = (label, mw) =>
    change(label, (schedule) => (perMw * sum(mw(schedule).map(Math.abs)) * schedule.periodMinutes) / 60, energySymbol);
  const stats = [
    change("Cost", ({ totals }) => totals.cost),
    change("Starts", startCount),
    change("Emission", ({ totals }) => totals.emission),
    energyChange("Load", ({ loadMw, lossMw }) => expand(loadMw, lossMw.length)),
    energyChange("Bought", ({ marketMw = {} }) => positive(Object.values(marketMw).flat())),
    energyChange("Sold", ({ marketMw = {} }) => negative(Object.values(marketMw).flat())),
    energyChange("Mismatch", (schedule) =>
      [...Object.values(powerMismatch(schedule)), schedule.shortfall.heatMw].flat(),
    ),
    energyChange("Lacking reserve", ({ shortfall }) => shortfall.reserveMw ?? []),
  ];
  return [h("dl", { class: "stats" }, stats), movesCard(from, to)];
}

/**
 * @param {Schedule} from
 * @param {Schedule} to
 */
function movesCard(from, to) {
  const label = `What moved from revision ${from.revision} to ${to.revision}`;
  const all = moves(from, to);
  if (!all?.length) {
    return card(
      label,
      null,
      h(
        "p",
        {},
        all
          ? "Nothing: every unit, market and fleet keeps its values."
          : "The two have different periods, so only their totals compare.",
      ),
    );
  }
  const clock = new Clock(to, to.lossMw.length);
  const unit = PowerUnit.of(to);
  const layers = moveLayers(all, clock.periodHours, unit);
  const rows = all
    .slice(0, LISTED_MOVES)
    .map(({ id, kind, mw, movedMwh, netMwh }) => [
      id,
      kind,
      clock.labels[mw.findIndex((value) => isNoticeable([value]))],
      unit.number(movedMwh),
      signed(netMwh * unit.perMw),
    ]);
  return card(
    label,
    `${unit.symbol} given to the grid`,
    layers.length > 0 && new DayChart({ label, ...unit.axis, clock, frozen: to.frozenPeriods, layers }),
    table(
      "Moves",
      ["Asset", "Output", "First change", `${unit.energySymbol} moved`, `Net ${unit.energySymbol}`],
      rows,
      3,
    ),
    all.length > LISTED_MOVES &&
      h("p", { class: "note" }, `The largest ${LISTED_MOVES} of ${count(all.length, "move")}.`),
  );
}
