/** @import { Case, Imported } from "../types.js" */
import { api, get, send } from "../api/http.js";
import { fill, h, newestOnly } from "../ui/dom.js";
import { checkbox, dropZone, showFaults } from "../ui/forms.js";
import { button, card, emptyState, loading } from "../ui/parts.js";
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
    file: "small-grid.json",
    name: "small-grid",
    title: "A small grid",
    text: "Four buses, a line at its limit, a battery and a market",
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
      network.element.hidden = !/\.m$/i.test(chosen.name);
      const query = options.query({
        ...(network.control.checked && !network.element.hidden ? { network: "true" } : {}),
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
  const network = checkbox("network", "Keep its network", "Otherwise no line limits the schedule.", read);
  network.control.checked = false;
  network.element.hidden = true;
  const zone = dropZone("Drop a case or a unit table", "JSON, CSV, xlsx, MATPOWER or pglib-uc", (file) => {
    chosen = file;
    read();
  });
  const sample = h(
    "a",
    { class: "link", href: "/console/examples/files/units.csv", download: true },
    "Get a sample file",
  );
  const upload = card("Or bring your own", sample, zone, commit.element, network.element, faults, options.element);
  /** @type {Imported} */
  const empty = { kind: "empty", notes: [], case: { system: {}, forecast: {} } };
  const depot = card(
    "Or start a depot",
    null,
    h("p", { class: "note" }, "It needs no units: only a file of prices and a file of charging sessions."),
    h(
      "div",
      { class: "actions" },
      button("Start without units", () => open(Promise.resolve(empty), "depot", null)),
    ),
  );
  const intro = h(
    "p",
    { class: "note" },
    "A system has a clock, and may have units and a network. Each of its days gets inputs, and then a schedule.",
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
          depot,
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
