/** @import { Case, Imported } from "../types.js" */
import { api, get, send } from "../api/http.js";
import { fill, h, newestOnly } from "../ui/dom.js";
import { checkbox, dropZone, showFaults } from "../ui/forms.js";
import { card, emptyState, loading } from "../ui/parts.js";
import { readingOptions } from "../ui/reading-options.js";
import { systemForm } from "./system-form.js";

const EXAMPLE_SECONDS = 2;
const EXAMPLES = [
  {
    file: "demo/case.json",
    name: "wind-and-cars",
    title: "Wind and cars",
    text: "Ten units, a wind farm and a fleet that can give power back",
  },
  {
    file: "chp-7-wind-day.json",
    name: "heat-and-power",
    title: "Heat and power",
    text: "Cogeneration, a boiler and wind, with a heat demand",
  },
  {
    file: "vehicles/island.json",
    name: "island",
    title: "A small island",
    text: "Gas, diesel, and more sun at noon than it can use",
  },
  {
    file: "small-utility.json",
    name: "small-utility",
    title: "A small utility",
    text: "Gas and diesels that start and stop, with spinning reserve",
  },
  {
    file: "valve-1000-quarter-hours.json",
    name: "thousand-units",
    title: "A thousand units",
    text: "Valve-point costs, in quarter hours",
  },
];

export function newSystemView() {
  const waiting = () =>
    emptyState("Choose where to start", "Pick an example or drop a file. Nothing is stored until you confirm it here.");
  const next = h("div", { class: "rows sticky" }, waiting());
  const faults = h("div", { class: "faults" });
  const newest = newestOnly();
  /** @type {File | undefined} */
  let chosen;

  /**
   * @param {Promise<Imported>} reading
   * @param {string} fileName
   * @param {HTMLElement | null} example the button that was pressed
   */
  const open = async (reading, fileName, example) => {
    for (const candidate of examples) {
      candidate.ariaPressed = `${candidate === example}`;
    }
    showFaults(upload, faults);
    fill(next, loading("Reading the file…"));
    try {
      fill(next, await newest(reading.then((imported) => systemForm(imported, fileName))));
      next.scrollIntoView({ block: "nearest" });
    } catch (error) {
      showFaults(upload, faults, error);
      fill(next, waiting());
    }
  };
  const read = () => {
    if (chosen) {
      // A JSON file says itself which units may be switched.
      commit.control.disabled = /\.json$/i.test(chosen.name);
      const query = options.query({
        name: chosen.name,
        commit: `${commit.control.checked && !commit.control.disabled}`,
      });
      open(send("POST", `${api`/forecasts/import`}?${query}`, chosen), chosen.name, null);
    }
  };
  const examples = EXAMPLES.map(({ file, name, title, text }) => {
    const choice = h(
      "button",
      { type: "button", "aria-pressed": "false" },
      h("strong", {}, title),
      h("span", { class: "note" }, text),
    );
    choice.addEventListener("click", () => open(readExample(file, name), file, choice));
    return choice;
  });
  const options = readingOptions(["a", "map", "decimal", "encoding", "sheet"], read);
  const commit = checkbox(
    "commit",
    "Let units switch on and off",
    "With the start costs and minimum times of the table or MATPOWER file. Otherwise every unit runs all day.",
    read,
  );
  const zone = dropZone("Drop a case or a unit table", "JSON, CSV, xlsx, MATPOWER or pglib-uc", (file) => {
    chosen = file;
    read();
  });
  const sample = h(
    "a",
    { class: "link", href: "/console/examples/files/units.csv", download: true },
    "Get a sample file",
  );
  const upload = card("Or bring your own", sample, zone, commit.element, faults, options.element);
  const intro = h(
    "p",
    { class: "note" },
    "A system is a set of units with a clock. Each of its days gets a load, and then a schedule.",
  );
  return {
    element: h(
      "div",
      { class: "rows" },
      h("header", { class: "page-head" }, h("div", {}, h("h1", {}, "New system"), intro)),
      h(
        "div",
        { class: "columns" },
        h(
          "div",
          { class: "rows" },
          card("Start from an example", null, h("div", { class: "examples" }, examples)),
          upload,
        ),
        next,
      ),
    ),
  };
}

/**
 * @param {string} file
 * @param {string} name
 * @returns {Promise<Imported>}
 */
async function readExample(file, name) {
  /** @type {Case} */
  const example = await get(`/console/examples/${file}`);
  return { kind: "case", notes: [], case: { solver: { timeLimitSeconds: EXAMPLE_SECONDS }, ...example, name } };
}
