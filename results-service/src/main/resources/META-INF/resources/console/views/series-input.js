/** @import { Day, PowerSystem, Preview } from "../types.js" */
import { api, send } from "../api/http.js";
import { Clock } from "../model/clock.js";
import { calendarDate, count, range } from "../model/format.js";
import { demandLine } from "../model/layers.js";
import { PowerUnit } from "../model/power-unit.js";
import { sampleSeries } from "../model/samples.js";
import { dayLink } from "../routes.js";
import { DayChart } from "../ui/chart.js";
import { fill, h, newestOnly } from "../ui/dom.js";
import { dropZone, field, fieldError, form, input, select } from "../ui/forms.js";
import { card, loading, table, toast, warnings } from "../ui/parts.js";
import { readingOptions } from "../ui/reading-options.js";
import { sampleButton } from "../ui/save.js";
import { busField } from "./bus-field.js";
import { marketFields } from "./market-fields.js";

/** @typedef {{ mw: number[] } | { pricePerMwh: number[], currency: string | null }} Values */
/** @typedef {{ start: string, periodMinutes: number, warnings: string[] } & Values} DaySeries */

const PREVIEWED_ROWS = 5;
const LAYOUT_OPTIONS = ["sheet", "encoding", "date-order", "time-column"];

/**
 * Takes a load, heat, renewable or price series from a file: shows its first rows, plots the chosen column, and stores it.
 * @param {Day} day
 * @param {PowerSystem} system
 * @param {() => void} refresh
 */
export function seriesInput(day, system, refresh) {
  const holder = h("div");
  const zone = dropZone(
    "Drop a load, wind or price file",
    "CSV, xlsx or ENTSO-E XML, as the operator exports it",
    (file) => fill(holder, seriesForm(day, system, file, refresh)),
  );
  const sample = sampleButton("load-wind-and-price.csv", () => sampleSeries(Clock.ofDate(day.date, day.timeZone, 60)));
  return card("Load, renewables and prices", sample, zone, holder);
}

/**
 * @param {Day} day
 * @param {PowerSystem} system
 * @param {File} file
 * @param {() => void} refresh
 */
function seriesForm(day, system, file, refresh) {
  const rows = h("div", { class: "rows" }, loading("Reading the file…"));
  const plotted = h("div", { class: "rows" });
  const role = select("role", [
    ["load", "The load"],
    ["renewables", "Wind or sun"],
    ["markets", "A market's prices"],
    ["heat", "The heat demand"],
  ]);
  const market = marketFields(Object.keys(day.schedule?.marketMw ?? {}));
  const bus = busField(system);
  const plant = input("id", { value: "wind", required: true });
  const plantField = field("Name of the plant", plant);
  const date = input("date", { type: "date", value: day.date, required: true });
  const dateNote = h("span");
  const options = readingOptions(
    [
      "where",
      "stamps",
      "unit",
      "fill",
      "negative",
      "file-time-zone",
      "time-column",
      "date-order",
      "decimal",
      "encoding",
      "sheet",
    ],
    () => preview(),
  );
  const newest = newestOnly();
  let column = "";
  /** @type {string[]} */
  let priceColumns = [];

  const showRole = () => {
    plant.disabled = role.value !== "renewables";
    plantField.hidden = plant.disabled;
    market.show(role.value === "markets");
    bus.show(["renewables", "markets"].includes(role.value));
  };
  /** @param {unknown} error */
  const fail = (error) => {
    fill(plotted);
    rows.querySelector(".loading")?.remove();
    showError(error);
  };
  const plot = async () => {
    const query = options.query({
      column,
      date: date.value,
      "time-zone": day.timeZone,
      "period-minutes": `${day.periodMinutes}`,
      prices: `${role.value === "markets"}`,
    });
    /** @type {DaySeries} */
    const series = await newest(send("POST", `${api`/forecasts/series`}?${query}`, file));
    showError();
    fill(plotted, columnChart(column, series, day.timeZone), warnings(series.warnings));
  };
  /** @param {string} name */
  const choose = (name) => {
    if (name !== column) {
      role.value = priceColumns.includes(name) ? "markets" : roleByHeading(name);
      plant.value = /solar|\bpv\b/i.test(name) ? "solar" : "wind";
      showRole();
    }
    column = name;
    return plot().catch(fail);
  };
  /** @param {Preview} found */
  const showPreview = (found) => {
    const { firstDate, lastDate } = found;
    if (firstDate && lastDate && (date.value < firstDate || date.value > lastDate)) {
      date.value = firstDate;
      const range = [...new Set([firstDate, lastDate])].map((text) => calendarDate(text, "medium")).join(" to ");
      dateNote.textContent = `Changed, since the file holds only ${range}.`;
    }
    const numeric = found.columns.filter(({ kind }) => kind === "number").map(({ name }) => name);
    priceColumns = found.columns.filter(({ prices }) => prices).map(({ name }) => name);
    const kept = numeric.includes(column) || numeric.length !== 1 ? column : numeric[0];
    fill(rows, previewTable(found, kept, choose), warnings(found.warnings));
    showError();
    if (kept && numeric.includes(kept)) {
      choose(kept);
    }
  };
  const preview = () => {
    const query = options.query({ "time-zone": day.timeZone }, LAYOUT_OPTIONS);
    newest(/** @type {Promise<Preview>} */ (send("POST", `${api`/forecasts/preview`}?${query}`, file))).then(
      showPreview,
      fail,
    );
  };
  const store = async () => {
    if (!column) {
      throw fieldError("", "Choose a column of the file first.");
    }
    const id = { renewables: plant.value.trim(), markets: market.id() }[role.value];
    const part = id === undefined ? role.value : `${role.value}/${encodeURIComponent(id)}`;
    const query = options.query({ column, ...bus.value(), ...(role.value === "markets" ? market.parameters() : {}) });
    /** @type {{ dates?: string[] }} */
    const { dates = [] } = await send("PUT", `${api`/forecasts/${day.system}/${date.value}`}/${part}?${query}`, file);
    const later = dates.length > 1 ? ` and ${count(dates.length - 1, "later day")}` : "";
    toast(`Stored ${column} for ${calendarDate(date.value, "medium")}${later}.`);
    refresh();
    if (date.value !== day.date) {
      location.assign(dayLink({ system: day.system, date: date.value }, "inputs"));
    }
  };
  const fields = h(
    "div",
    { class: "fields" },
    field("Use it as", role),
    plantField,
    bus.element,
    field("Day to schedule", date, dateNote),
    market.elements,
  );
  const { element, showError } = form("Use this column", store, [rows, plotted, fields, options.element]);
  role.addEventListener("change", () => {
    showRole();
    return column && choose(column);
  });
  date.addEventListener("change", () => column && date.value && choose(column));
  showRole();
  preview();
  return element;
}

/** @param {string} heading */
function roleByHeading(heading) {
  const roles = { markets: /price/i, renewables: /wind|solar|\bpv\b/i, heat: /heat/i };
  return Object.entries(roles).find(([, pattern]) => pattern.test(heading))?.[0] ?? "load";
}

/**
 * @param {string} column
 * @param {DaySeries} series
 * @param {string} timeZone
 */
function columnChart(column, series, timeZone) {
  const label = "The chosen column";
  const values = "mw" in series ? series.mw : series.pricePerMwh;
  const clock = new Clock({ ...series, timeZone }, values.length);
  if ("mw" in series) {
    const unit = PowerUnit.ofRows([values]);
    return new DayChart({ label, ...unit.axis, clock, layers: [demandLine(column, values, clock.periodHours, unit)] });
  }
  const unit = `${series.currency ?? ""} per MWh`.trim();
  const layers = [{ label: column, values, color: "var(--market-first)", summary: `${range(values)} ${unit}` }];
  return new DayChart({ label, unit, clock, layers });
}

/**
 * The file's first rows, with a choice over each column of numbers.
 * @param {Preview} preview
 * @param {string | undefined} chosen
 * @param {(name: string) => void} choose
 */
function previewTable({ columns, rows, sheets }, chosen, choose) {
  const headings = columns.map(({ name, kind }) =>
    kind === "number"
      ? h(
          "label",
          { class: "choice" },
          h("input", { type: "radio", name: "series", checked: name === chosen, change: () => choose(name) }),
          name,
        )
      : name,
  );
  const others = sheets.length > 1 && ` The workbook's sheets are ${sheets.join(", ")}.`;
  return [
    h("p", { class: "note" }, `The file has ${count(columns.length, "column")}. Choose the one to use.`, others),
    h("div", { class: "preview" }, table("The file's first rows", headings, rows.slice(0, PREVIEWED_ROWS))),
  ];
}
