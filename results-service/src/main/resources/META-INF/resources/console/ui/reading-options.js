import { h } from "./dom.js";
import { field, input, select } from "./forms.js";

/** @typedef {{ label: string, choices?: Record<string, string>, example?: string, repeats?: boolean }} Option */

/** What settles the things that a file leaves open, by the name of its query parameter. */
const OPTIONS = /** @satisfies {Record<string, Option>} */ ({
  a: { label: "Column a of a, b, c is", choices: { quadratic: "The quadratic term", constant: "The constant term" } },
  map: { label: "Meaning of columns", example: "Cap=maxMw", repeats: true },
  column: { label: "Meaning of columns", example: "arrival=Plugged in", repeats: true },
  where: { label: "Only rows where", example: "Region=North", repeats: true },
  stamps: { label: "Times mark", choices: { start: "The start of a period", end: "The end of a period" } },
  unit: { label: "Unit of the values", example: "kW, MWh, ct/kWh" },
  fill: {
    label: "Fill gaps",
    choices: { linear: "With a straight line", previous: "With the value before", zero: "With 0" },
  },
  negative: { label: "Negative values", choices: { keep: "Keep them", zero: "Take them as 0" } },
  "charger-kw": { label: "Charger power (kW)", example: "11" },
  "time-zone": { label: "The file's time zone", example: "UTC" },
  "file-time-zone": { label: "The file's time zone", example: "UTC" },
  "time-column": { label: "Columns of the time", example: "Date; Hour", repeats: true },
  "date-order": {
    label: "Order of dates",
    choices: { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" },
  },
  decimal: { label: "Decimal mark", choices: { point: "Point", comma: "Comma" } },
  encoding: { label: "Encoding", example: "windows-1250" },
  sheet: { label: "Sheet", example: "The first" },
});

/**
 * A folded set of fields that say how to read a file. An error opens it at the field that it calls for.
 * @param {(keyof typeof OPTIONS)[]} names
 * @param {() => void} [onChange]
 */
export function readingOptions(names, onChange) {
  const controls = names.map((name) => {
    /** @type {Option} */
    const option = OPTIONS[name];
    const control = option.choices
      ? select(name, [["", "As the file shows"], ...Object.entries(option.choices)])
      : input(name, { placeholder: option.example });
    return { name, option, control };
  });
  const fields = controls.map(({ option, control }) => field(option.label, control));
  return {
    element: h(
      "details",
      { change: onChange },
      h("summary", {}, "How to read the file"),
      h("div", { class: "fields" }, fields),
    ),

    /**
     * The options that are set, as query parameters.
     * @param {Record<string, string>} [others] put before them
     * @param {string[]} [wanted] the names to include
     */
    query(others = {}, wanted = names) {
      const query = new URLSearchParams(others);
      for (const { name, option, control } of controls.filter((entry) => wanted.includes(entry.name))) {
        for (const value of option.repeats ? control.value.split(";") : [control.value]) {
          if (value.trim()) {
            query.append(name, value.trim());
          }
        }
      }
      return query;
    },
  };
}
