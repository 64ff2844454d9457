/** @import { Stay } from "../model/stay.js" */
/** @import { Day, PlanPage } from "../types.js" */
import { ApiError, api, get, request } from "../api/http.js";
import { readStay } from "../api/plans.js";
import { wallClock } from "../model/clock.js";
import { count, number } from "../model/format.js";
import { isNoticeable, sum } from "../model/series.js";
import { fill, h, newestOnly } from "../ui/dom.js";
import { button, card, loading, problem, table, warnings } from "../ui/parts.js";
import { save } from "../ui/save.js";

const PAGE = 20;
/** A revision is split into plans a moment after it is published. */
export const SPLIT_POLL_MS = 1500;
const SPLIT_TRIES = 20;

/**
 * A fleet's plans, a page at a time.
 * @param {Day} day
 * @param {string} fleet
 * @param {{ search: string, short: boolean }} filter
 * @param {(session: string) => void} choose
 */
export function planList(day, fleet, { search, short }, choose) {
  const url = api`/fleets/${day.system}/${fleet}/days/${day.date}/plans`;
  const list = h("div", { class: "rows" }, loading("Loading the plans…"));
  const errors = h("div");
  const newest = newestOnly();
  const filters = { ...(search ? { search } : {}), ...(short ? { short: "true" } : {}) };

  /**
   * @param {string[]} starts the `after` of each page up to the one to show
   * @param {number} [tries]
   */
  const load = async (starts, tries = 1) => {
    const after = starts.at(-1);
    const query = new URLSearchParams({ limit: `${PAGE}`, ...filters, ...(after ? { after } : {}) });
    const again = () =>
      tries < SPLIT_TRIES && setTimeout(() => list.isConnected && load(starts, tries + 1), SPLIT_POLL_MS);
    try {
      /** @type {PlanPage} */
      const page = await newest(get(`${url}?${query}`));
      const { next, start, periodMinutes, revision } = page;
      const stays = await newest(
        Promise.all(page.plans.map((plan) => readStay(day, fleet, { ...plan, start, periodMinutes, revision }))),
      );
      fill(
        list,
        warnings(page.warnings),
        page.plans.length ? planTable(day, stays, choose) : h("p", { class: "note" }, "No plan matches."),
        h(
          "div",
          { class: "actions" },
          after && button("Previous", () => load(starts.slice(0, -1)), "small"),
          next && button("Next", () => load([...starts, next]), "small"),
          h(
            "span",
            { class: "note" },
            `${count(page.total, "plan")} of revision ${revision}. Energy, cost and saving cover each stay.`,
          ),
        ),
      );
      if (revision < (day.newest?.revision ?? 0)) {
        again();
      }
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 404 && again())) {
        fill(list, problem(error));
      }
    }
  };
  const download = () =>
    request(url, { headers: { Accept: "text/csv" } })
      .then(async (response) => save(await response.blob(), `${day.system}-${day.date}-${fleet}-plans.csv`))
      .then(
        () => fill(errors),
        (error) => fill(errors, problem(error)),
      );
  load([]);
  return card(`Plans of ${fleet}`, button("Download the day as CSV", download, "small"), errors, list);
}

/**
 * @param {Day} day
 * @param {Stay[]} stays
 * @param {(session: string) => void} choose
 */
function planTable(day, stays, choose) {
  /** @param {string} instant */
  const moment = (instant) => {
    const { date, time } = wallClock(Date.parse(instant), day.timeZone);
    const days = Math.round((Date.parse(date) - Date.parse(day.date)) / 86_400_000);
    return days === 0 ? time : `${time} (${days > 0 ? "+" : "−"}${Math.abs(days)} d)`;
  };
  /** @param {number | null | undefined} value */
  const figure = (value) => typeof value === "number" && number(value, 2);
  /** @param {Stay} stay */
  const row = ({ plan, kw, periodMinutes, cost, saving, staysOn, isWhole }) => [
    h("button", { type: "button", class: "link", click: () => choose(plan.session) }, plan.session),
    moment(plan.arrival),
    moment(plan.departure),
    `${number((sum(kw) * periodMinutes) / 60, 1)}${isWhole ? "" : " so far"}`,
    figure(cost),
    figure(saving),
    isNoticeable([plan.shortKwh]) && h("strong", {}, `${number(plan.shortKwh)} kWh`),
    typeof plan.socPercent === "number" && `${number(plan.socPercent, 0)}%${staysOn ? " at 24:00" : ""}`,
  ];
  const headings = ["Session", "Arrives", "Leaves", "kWh", "Cost", "Saving", "Short", "Charge"];
  return table("Plans", headings, stays.map(row), 3);
}
