/** @import { Child, Fault } from "../types.js" */
/** @import { Attributes } from "./dom.js" */
import { ApiError } from "../api/http.js";
import { fill, h } from "./dom.js";
import { faultList, notice, problem } from "./parts.js";

let lastId = 0;

/**
 * @param {string} name
 * @param {Attributes} [attributes]
 */
export function input(name, attributes = {}) {
  return h("input", { name, autocomplete: "off", ...attributes });
}

/**
 * @param {string} name
 * @param {number} value
 * @param {Attributes} [attributes]
 */
export function numberInput(name, value, attributes = {}) {
  return input(name, { type: "number", step: "any", min: 0, required: true, value, ...attributes });
}

/**
 * @param {string} name
 * @param {[value: string | number, label: string][]} options
 * @param {string | number} [chosen]
 */
export function select(name, options, chosen) {
  return h(
    "select",
    { name },
    options.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
}

/**
 * Gives an input a list to choose from.
 * @param {HTMLInputElement} control
 * @param {string[]} values
 */
export function suggestions(control, values) {
  const id = `list-${++lastId}`;
  control.setAttribute("list", id);
  return h(
    "datalist",
    { id },
    values.map((value) => h("option", { value })),
  );
}

/**
 * A control with its label, and room for its error.
 * @param {string} label
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {Child} [hint]
 */
export function field(label, control, hint) {
  control.id = `field-${++lastId}`;
  control.setAttribute("aria-describedby", `${control.id}-help`);
  const help = h(
    "div",
    { id: `${control.id}-help` },
    h("p", { class: "fault", role: "alert" }),
    h("p", { class: "note" }, hint),
  );
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control, help);
}

/**
 * A checkbox that begins ticked.
 * @param {string} name
 * @param {string} label
 * @param {string} hint
 * @param {() => void} [change]
 */
export function checkbox(name, label, hint, change) {
  const control = input(name, { type: "checkbox", checked: true, change });
  const element = field(label, control, hint);
  element.classList.add("check");
  return { control, element };
}

/**
 * A fault of one control, to be thrown from a form's action.
 * @param {string} name
 * @param {string} message
 */
export function fieldError(name, message) {
  return new ApiError(400, message, [{ field: name, message }]);
}

/**
 * The control that a fault is about: the one that its field ends in, or whose parameter its message names as the remedy.
 * @param {HTMLElement} scope
 * @param {Fault} fault
 */
function controlOf(scope, { field: place, message }) {
  const names = [lastName(place), ...(message.match(/[a-z][a-z-]*(?==)|(?<=parameter )[a-z-]+/g) ?? [])];
  const controls = [...scope.querySelectorAll(".field > [name]")];
  return names.map((name) => controls.find((control) => control.getAttribute("name") === name)).find(Boolean);
}

/** @param {string} place such as `population.batteryKwh` */
function lastName(place) {
  return place.replace(/^.*\.|^--/, "");
}

/**
 * Puts each of an error's faults beside its control, and the others in a box. Without an error, clears them all.
 * @param {HTMLElement} scope
 * @param {HTMLElement} box
 * @param {unknown} [error]
 */
export function showFaults(scope, box, error) {
  for (const control of scope.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.parentElement?.querySelector(".fault")?.replaceChildren();
  }
  if (!(error instanceof ApiError) || error.faults.length === 0) {
    fill(box, error ? problem(error) : null);
    return;
  }
  const others = error.faults.filter((fault) => {
    const control = controlOf(scope, fault);
    const named = lastName(fault.field) === control?.getAttribute("name");
    const text = named || !fault.field ? fault.message : `${fault.field}: ${fault.message}`;
    control?.setAttribute("aria-invalid", "true");
    control?.closest("details")?.setAttribute("open", "");
    control?.parentElement?.querySelector(".fault")?.append(`${text} `);
    return !control;
  });
  fill(box, others.length > 0 && notice("bad", faultList(others)));
}

/**
 * A form that runs an action once at a time, and shows its errors.
 * @param {string} label of the button
 * @param {() => Promise<unknown>} action
 * @param {Child} content
 * @param {Child} [otherButtons]
 */
export function form(label, action, content, otherButtons) {
  const box = h("div", { class: "faults" });
  const submit = h("button", { type: "submit", class: "button primary" }, label);
  const element = h("form", {}, content, box, h("div", { class: "actions" }, submit, otherButtons));
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (submit.ariaBusy) {
      return;
    }
    submit.ariaBusy = "true";
    showFaults(element, box);
    try {
      await action();
    } catch (error) {
      showFaults(element, box, error);
      /** @type {HTMLElement | null} */ (element.querySelector("[aria-invalid]"))?.focus();
    }
    submit.ariaBusy = null;
  });
  return { element, showError: (/** @type {unknown} */ error = undefined) => showFaults(element, box, error) };
}

/**
 * A place to drop a file, which also opens the file chooser.
 * @param {string} label
 * @param {string} hint
 * @param {(file: File) => void} onFile
 */
export function dropZone(label, hint, onFile) {
  const chooser = h("input", { type: "file", class: "unseen", "aria-label": label });
  const title = h("strong", {}, label);
  const help = h("span", { class: "note" }, hint);
  const zone = h("label", { class: "drop" }, chooser, title, help);
  /** @param {File | undefined} file */
  const take = (file) => {
    zone.classList.remove("over");
    if (file) {
      title.textContent = file.name;
      help.textContent = "Drop or choose another file to replace it";
      onFile(file);
    }
    // The same file can then be chosen again once it has been mended.
    chooser.value = "";
  };
  chooser.addEventListener("change", () => take(chooser.files?.[0]));
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => take(event.dataTransfer?.files[0]));
  return zone;
}
