/** @import { Stay } from "../model/stay.js" */
/** @import { Day, Route, Tab } from "../types.js" */
import { listFleets } from "../api/days.js";
import { findPlan, readStay } from "../api/plans.js";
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
 * The plans of every fleet that is made of charging sessions, and the chosen vehicle's stay.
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
  const short = checkbox("short", "Only short ones", "", () => list());
  short.control.checked = false;
  const lists = h("div", { class: "rows" });
  const result = h("div", { class: "rows sticky" }, emptyState("Choose a vehicle", "Its stay appears here."));
  const filters = card(
    "Find a vehicle",
    null,
    h("div", { class: "fields" }, field("Session or charger", search), short.element),
  );
  const columns = h("div", { class: "columns wide-first" }, h("div", { class: "rows" }, filters, lists), result);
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
      newestPlans(staysOf(day, fleets, wanted)).then(
        (stays) => {
          fill(
            result,
            stays.map(({ fleet, stay }) => stayCards(day, fleet, stay)),
          );
          if (stays.some(({ stay }) => stay.plan.revision < (day.newest?.revision ?? 0))) {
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
async function staysOf(day, fleets, session) {
  const answers = await Promise.all(
    fleets.map(async (fleet) => {
      const plan = await findPlan(day.system, fleet, day.date, session);
      return plan ? [{ fleet, stay: await readStay(day, fleet, plan) }] : [];
    }),
  );
  if (answers.flat().length === 0) {
    throw new Error(`This day has no plan for "${session}".`);
  }
  return answers.flat();
}

/**
 * @param {Day} day
 * @param {string} fleet
 * @param {Stay} stay
 */
function stayCards(day, fleet, stay) {
  const { plan, kw, socKwh } = stay;
  const clock = new Clock({ ...stay, timeZone: day.timeZone }, kw.length);
  const frozenToday = day.newest?.frozenPeriods ?? 0;
  const frozen = frozenToday && Math.min(stay.dayStart + frozenToday, kw.length);
  /** @param {number[]} values */
  const energy = (values) => number(Math.abs(sum(values)) * clock.periodHours);
  /**
   * @param {string} label
   * @param {string} instant
   */
  const moment = (label, instant) => {
    const { date, time } = wallClock(Date.parse(instant), day.timeZone);
    return stat(label, time, { note: calendarDate(date, "medium") });
  };
  const note = stay.isWhole ? "Over its stay" : "As far as it is planned";
  const bands = [
    { label: "Charging", values: positive(kw), color: "var(--fleet)", hatched: true },
    { label: "Discharging", values: negative(kw), color: "var(--fleet)" },
  ].map((band) => ({ ...band, summary: `${energy(band.values)} kWh` }));
  const layers = stack(bands, clock.periodHours);
  const label = `Plan of ${plan.session}`;
  const known = socKwh.filter((kwh) => kwh !== null);
  const charge = {
    label: "In the battery",
    color: "var(--fleet-line)",
    values: socKwh,
    summary: `${range(known)} kWh`,
  };
  const framing = { clock, frozen, whole: "Whole stay" };
  return [
    h(
      "dl",
      { class: "stats" },
      moment("Arrives", plan.arrival),
      moment("Leaves", plan.departure),
      stat("Takes", energy(positive(kw)), { unit: "kWh", note }),
      isNoticeable(negative(kw)) && stat("Gives back", energy(negative(kw)), { unit: "kWh", note }),
      stay.cost !== null && stat("Costs", number(stay.cost, 2), { note }),
      stay.saving !== null && stat("Saves", number(stay.saving, 2), { note: "Against charging on arrival" }),
      typeof plan.socPercent === "number" &&
        stat("Charge", `${number(plan.socPercent, 0)}%`, { note: stay.staysOn ? "At midnight" : "When it leaves" }),
    ),
    isNoticeable([plan.shortKwh]) &&
      notice("warn", `It leaves ${number(plan.shortKwh)} kWh short of what it asked for.`),
    card(
      label,
      `kW · fleet ${fleet} · revision ${plan.revision}`,
      layers.length
        ? new DayChart({ label, unit: "kW", ...framing, layers })
        : h("p", {}, "It neither charges nor discharges."),
    ),
    known.length > 0 &&
      card(
        "State of charge",
        stay.staysOn ? "kWh, until midnight" : "kWh",
        new DayChart({ label: "State of charge", unit: "kWh", ...framing, atEnds: true, layers: [charge] }),
      ),
  ];
}
