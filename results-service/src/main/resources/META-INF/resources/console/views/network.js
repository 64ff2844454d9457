/** @import { Clock } from "../model/clock.js" */
/** @import { LineLoading } from "../model/network.js" */
/** @import { Case, Layer, Line, Schedule } from "../types.js" */
import { count, number, range } from "../model/format.js";
import { busMismatches, lineLoadings, priceSpread, stretches } from "../model/network.js";
import { PowerUnit } from "../model/power-unit.js";
import { isNoticeable, rowOf } from "../model/series.js";
import { DayChart } from "../ui/chart.js";
import { fill, h } from "../ui/dom.js";
import { input } from "../ui/forms.js";
import { card, table } from "../ui/parts.js";

const LISTED_LINES = 8;
const LISTED_BUSES = 12;
const LISTED_STRETCHES = 2;

/**
 * The lines nearest their limits, the chosen one's flow, and the prices across the buses.
 * @param {Schedule} schedule
 * @param {Clock} clock
 * @param {Promise<Partial<Case> | null>} solved the revision's case, which says where each line runs
 */
export function networkCards(schedule, clock, solved) {
  const loadings = lineLoadings(schedule);
  const spread = spreadCard(schedule, clock);
  if (loadings.length === 0) {
    return spread;
  }
  const unit = PowerUnit.of(schedule);
  const search = input("line", { type: "search", placeholder: "Find a line", "aria-label": "Find a line" });
  const list = h("div", { class: "rows" });
  const flow = h("div", { class: "holder" });
  /** @type {Map<string, Line>} */
  let lines = new Map();
  let chosen = loadings[0];
  /** @param {LineLoading} line */
  const row = (line) => {
    const { id, period, loading, periodsAtLimit } = line;
    const click = () => {
      chosen = line;
      drawList();
      drawFlow();
    };
    const limit = line.limitMw[period];
    return [
      h("button", { type: "button", class: "link", "aria-pressed": `${line === chosen}`, click }, id),
      [ends(lines.get(id)), h("p", { class: "note" }, restrictions(line, lines.get(id), clock))],
      loading === null ? "" : meter(loading),
      clock.labels[period],
      unit.number(line.flowMw[period] ?? 0),
      limit ? unit.number(limit) : "",
      periodsAtLimit > 0 && `${number(periodsAtLimit * clock.periodHours)} h`,
    ];
  };
  const drawList = () => {
    const wanted = search.value.trim().toLowerCase();
    const found = loadings.filter(({ id }) => `${id} ${ends(lines.get(id))}`.toLowerCase().includes(wanted));
    // A line that is out carries nothing, and would never be among the nearest.
    const out = found.slice(LISTED_LINES).filter((line) => restrictions(line, lines.get(line.id), clock));
    const shown = [...found.slice(0, LISTED_LINES), ...out.slice(0, LISTED_LINES)];
    const headings = ["Line", "Buses", "Loading", "At", `Flow ${unit.symbol}`, "Limit", "At its limit"];
    fill(
      list,
      shown.length ? table("Lines", headings, shown.map(row), 2) : h("p", { class: "note" }, "No line matches."),
      shown.length < found.length &&
        h("p", { class: "note" }, `${shown.length} of ${count(found.length, "line")}. Search for any other.`),
    );
  };
  const drawFlow = () => chosen && fill(flow, flowCard(chosen, lines.get(chosen.id), schedule, clock));
  search.addEventListener("input", drawList);
  drawList();
  solved.then((problem) => {
    const network = problem?.system?.network;
    lines = new Map([...(network?.lines ?? []), ...(network?.links ?? [])].map((line) => [line.id, line]));
    drawList();
    drawFlow();
    if (network?.security === "n-1") {
      const text = "The schedule also keeps the emergency limits after the loss of any one line that splits no island.";
      list.after(h("p", { class: "note" }, `${text} The findings name the losses that bind.`));
    }
  });
  return [card("Lines nearest their limits", search, list), h("div", { class: "cards" }, flow, spread)];
}

/** @param {Line | undefined} line */
function ends(line) {
  return line ? `${line.from} → ${line.to}` : "";
}

/** @param {number} loading */
function meter(loading) {
  const bar = h("i");
  bar.style.width = `${100 * Math.min(loading, 1)}%`;
  // Only a line that is at its limit reads 100%.
  const text = `${number(loading < 1 ? Math.min(100 * loading, 99.9) : 100 * loading, 1)}%`;
  return h("span", { class: "meter", "data-tone": loading >= 1 ? "warn" : "busy" }, h("span", {}, bar), text);
}

/**
 * When a line is out of service or derated; empty if it never is.
 * @param {LineLoading} loading
 * @param {Line | undefined} line
 * @param {Clock} clock
 */
function restrictions({ limitMw, flowMw }, line, clock) {
  /** @param {number} t */
  const rating = (t) => ((flowMw[t] ?? 0) < 0 && line?.minMw !== undefined ? -line.minMw : (line?.maxMw ?? Infinity));
  const out = limitMw.map((mw, t) => mw === 0 && rating(t) > 0);
  const derated = limitMw.map((mw, t) => Boolean(line && mw && mw < rating(t)));
  return [when("Out", out, clock), when("Derated", derated, clock)].filter(Boolean).join("; ");
}

/**
 * @param {string} label
 * @param {boolean[]} holds
 * @param {Clock} clock
 */
function when(label, holds, clock) {
  const spans = stretches(holds).map(([first, last]) => clock.span(first, last));
  const more = spans.length > LISTED_STRETCHES ? " and later" : "";
  return spans.length ? `${label} ${spans.slice(0, LISTED_STRETCHES).join(", ")}${more}`.trim() : "";
}

/**
 * @param {LineLoading} loading
 * @param {Line | undefined} line
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
function flowCard({ id, flowMw, limitMw }, line, schedule, clock) {
  const unit = PowerUnit.of(schedule);
  const limits = limitMw.map((mw, t) => (mw !== null && (flowMw[t] ?? 0) < 0 ? -mw : mw));
  /** @type {Layer[]} */
  const layers = [
    { label: "Flow", color: "var(--accent)", values: flowMw, summary: `${unit.range(flowMw)} ${unit.symbol}` },
  ];
  if (limitMw.some((mw) => mw !== null)) {
    layers.push({ label: "Limit in that direction", color: "var(--warn)", dashed: true, values: limits });
  }
  const label = `Flow on ${id}`;
  return card(
    label,
    line ? `${unit.symbol} from ${line.from} to ${line.to}` : unit.symbol,
    new DayChart({ label, ...unit.axis, clock, frozen: schedule.frozenPeriods, layers }),
  );
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
function spreadCard(schedule, clock) {
  const { low, high, widest } = priceSpread(schedule);
  if (!widest) {
    return null;
  }
  const { cheapest, dearest, period } = widest;
  const differ = number(cheapest.price) !== number(dearest.price);
  /**
   * @param {string} bus
   * @param {string} color
   */
  const line = (bus, color) => {
    const values = rowOf(schedule.busPricePerMwh, bus) ?? [];
    return { label: `Bus ${bus}`, color, values, summary: range(values.filter((price) => price !== null)) };
  };
  const summary = range([...low, ...high].filter((price) => price !== null));
  const layers = [
    { label: "All buses", color: "var(--spread)", low, high, summary },
    line(dearest.bus, "var(--price)"),
    ...(differ ? [line(cheapest.bus, "var(--renewable-first)")] : []),
  ];
  const label = "Spread across buses";
  return card(
    label,
    "price per MWh",
    new DayChart({ label, unit: "per MWh", clock, frozen: schedule.frozenPeriods, layers }),
    h(
      "p",
      { class: "note" },
      differ
        ? `Prices differ most at ${clock.labels[period]}: ${number(cheapest.price)} at bus ${cheapest.bus}, and ${number(dearest.price)} at bus ${dearest.bus}.`
        : "All buses have the same price.",
    ),
  );
}

/**
 * @param {Schedule} schedule
 * @param {Clock} clock
 */
export function busMismatchCard(schedule, clock) {
  const buses = busMismatches(schedule);
  const unit = PowerUnit.of(schedule);
  const rows = buses.slice(0, LISTED_BUSES).map(({ bus, mw, unservedMwh, surplusMwh }) => [
    bus,
    when(
      "",
      mw.map((value) => isNoticeable([value])),
      clock,
    ),
    ...[unservedMwh, surplusMwh].map((mwh) => isNoticeable([mwh]) && unit.number(mwh)),
  ]);
  const label = isNoticeable(buses.map((bus) => bus.unservedMwh))
    ? "Where demand is cut off"
    : "Where power is left over";
  const headings = ["Bus", "When", `Unserved ${unit.energySymbol}`, `Surplus ${unit.energySymbol}`];
  const note = buses.length > LISTED_BUSES && `The worst ${LISTED_BUSES} of ${number(buses.length)} buses`;
  return buses.length > 0 && card(label, note, table(label, headings, rows, 2));
}
