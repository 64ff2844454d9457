/** @import { Day, Plan, Route, Tab } from "../types.js" */
import { listFleets } from "../api/days.js";
import { ApiError, api, get } from "../api/http.js";
import { Clock, wallClock } from "../model/clock.js";
import { calendarDate, number, range } from "../model/format.js";
import { stack } from "../model/layers.js";
import { isNoticeable, negative, positive, sum } from "../model/series.js";
import { dayLink } from "../routes.js";
import { DayChart } from "../ui/chart.js";
import { fill, h, newestOnly } from "../ui/dom.js";
import { checkbox, field, input } from "../ui/forms.js";
import { card, emptyState, loading, notice, problem, stat } from "../ui/parts.js";
import { planList, SPLIT_POLL_MS } from "./plan-list.js";

const SEARCH_PAUSE_MS = 250;

/**
 * The plans of every fleet that is made of charging sessions, and the chosen vehicle's day.
 * @param {Route} route
 * @returns {Tab}
 */
export function vehiclesTab(route) {
  const element = h("div", {}, loading("Loading the fleets…"));
  let list = () => {};
  let pause = 0;
  const search = input("search", { type: "search" });
  search.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(() => list(), SEARCH_PAUSE_MS);
  });
  const short = checkbox("short", "Only those that leave short", "", () => list());
  short.control.checked = false;
  const lists = h("div", { class: "rows" });
  const result = h("div", { class: "rows sticky" }, emptyState("Choose a vehicle", "Its day appears here."));
  const filters = card(
    "Find a vehicle",
    null,
    h("div", { class: "fields" }, field("Session id", search), short.element),
  );
  const columns = h("div", { class: "columns" }, h("div", { class: "rows" }, filters, lists), result);
  const newest = newestOnly();
  const newestPlans = newestOnly();
  let wanted = route.query.get("id") ?? "";

  /** @param {Day} day */
  const load = async (day) => {
    const fleets = (await newest(listFleets(day))).filter((fleet) => fleet.sessions).map((fleet) => fleet.id);
    if (fleets.length === 0) {
      const add = h("a", { class: "button primary", href: dayLink(day, "inputs") }, "Add charging sessions");
      const reason = "Only a fleet that is given as charging sessions is split into plans.";
      fill(element, emptyState("No vehicle has a plan of its own", reason, add));
      return;
    }
    if (!columns.isConnected) {
      fill(element, columns);
    }
    const find = () =>
      newestPlans(plansOf(day, fleets, wanted)).then(
        (plans) => {
          fill(
            result,
            plans.map(({ fleet, plan }) => planCards(day, fleet, plan)),
          );
          if (plans.some(({ plan }) => plan.revision < (day.newest?.revision ?? 0))) {
            setTimeout(() => element.isConnected && find(), SPLIT_POLL_MS);
          }
        },
        (error) => fill(result, problem(error)),
      );
    /** @param {string} session */
    const choose = async (session) => {
      wanted = session;
      history.replaceState(null, "", dayLink(route, "vehicles", { id: wanted }));
      await find();
      result.scrollIntoView({ block: "nearest" });
    };
    list = () => {
      const filter = { search: search.value.trim(), short: short.control.checked };
      fill(
        lists,
        fleets.map((fleet) => planList(day, fleet, filter, choose)),
      );
    };
    list();
    if (wanted) {
      find();
    }
  };
  return {
    element,
    show: (day) => day.schedule && load(day).catch((error) => fill(element, problem(error))),
  };
}

/**
 * @param {Day} day
 * @param {string[]} fleets
 * @param {string} session
 */
async function plansOf({ system, date }, fleets, session) {
  let absence = "";
  const answers = await Promise.all(
    fleets.map(async (fleet) => {
      try {
        /** @type {Plan} */
        const plan = await get(api`/fleets/${system}/${fleet}/days/${date}/plans/${session}`);
        return [{ fleet, plan }];
      } catch (error) {
        if (!(error instanceof ApiError && error.status === 404)) {
          throw error;
        }
        absence = error.message;
        return [];
      }
    }),
  );
  if (answers.flat().length === 0) {
    throw new ApiError(404, absence);
  }
  return answers.flat();
}

/**
 * @param {Day} day
 * @param {string} fleet
 * @param {Plan} plan
 */
function planCards(day, fleet, plan) {
  const clock = new Clock({ ...plan, timeZone: day.timeZone }, plan.kw.length);
  /** @param {number[]} kw */
  const energy = (kw) => number(Math.abs(sum(kw)) * clock.periodHours);
  /**
   * @param {string} label
   * @param {string} instant
   */
  const moment = (label, instant) => {
    const { date, time } = wallClock(Date.parse(instant), day.timeZone);
    return stat(label, time, { note: calendarDate(date, "medium") });
  };
  const ahead = plan.aheadKw ?? [];
  /** @param {string} later */
  const days = (later) => (ahead.length ? `On this day, and ${later} after midnight` : "On this day");
  /**
   * @param {string} label
   * @param {number | null | undefined} today
   * @param {number | null | undefined} later
   */
  const money = (label, today, later) =>
    typeof today === "number" && stat(label, number(today, 2), { note: days(number(later ?? 0, 2)) });
  const bands = [
    { label: "Charging", values: positive(plan.kw), color: "var(--fleet)", hatched: true },
    { label: "Discharging", values: negative(plan.kw), color: "var(--fleet)" },
  ].map((band) => ({ ...band, summary: `${energy(band.values)} kWh` }));
  const layers = stack(bands, clock.periodHours);
  const label = `Plan of ${plan.session}`;
  return [
    h(
      "dl",
      { class: "stats" },
      moment("Arrives", plan.arrival),
      moment("Leaves", plan.departure),
      stat("Takes", energy(positive(plan.kw)), { unit: "kWh", note: days(energy(positive(ahead))) }),
      isNoticeable(negative([...plan.kw, ...ahead])) &&
        stat("Gives back", energy(negative(plan.kw)), { unit: "kWh", note: days(energy(negative(ahead))) }),
      money("Costs", plan.cost, plan.aheadCost),
      money("Saves", plan.saving, plan.aheadSaving),
      typeof plan.socPercent === "number" &&
        stat("Charge", `${number(plan.socPercent, 0)}%`, { note: ahead.length ? "At midnight" : "When it leaves" }),
    ),
    isNoticeable([plan.shortKwh]) &&
      notice("warn", `It leaves ${number(plan.shortKwh)} kWh short of what it asked for.`),
    card(
      label,
      `kW · fleet ${fleet} · revision ${plan.revision}`,
      layers.length
        ? new DayChart({ label, unit: "kW", clock, frozen: day.newest?.frozenPeriods, layers })
        : h("p", {}, "It neither charges nor discharges on this day."),
    ),
    chargeCard(plan, clock, day.newest?.frozenPeriods),
  ];
}

/**
 * @param {Plan} plan
 * @param {Clock} clock
 * @param {number | undefined} frozen
 */
function chargeCard({ socKwh, arrival, departure }, clock, frozen) {
  const [first, last] = [
    Math.floor(clock.position(Date.parse(arrival))),
    Math.ceil(clock.position(Date.parse(departure))),
  ];
  const values = (socKwh ?? []).map((kwh, t) => (t + 1 >= first && t < last ? kwh : null));
  const known = values.filter((kwh) => kwh !== null);
  const label = "State of charge";
  const layers = [{ label: "In the battery", color: "var(--fleet-line)", values, summary: `${range(known)} kWh` }];
  return (
    known.length > 0 && card(label, "kWh", new DayChart({ label, unit: "kWh", clock, frozen, atEnds: true, layers }))
  );
}
