/** @import { PowerSystem } from "../types.js" */
import { field, input, suggestions } from "../ui/forms.js";

/**
 * The field that places an asset in the network. It stays hidden in a system that has none.
 * @param {PowerSystem} system
 */
export function busField({ network }) {
  const control = input("bus", { placeholder: "Its id" });
  const element = field("Bus", control);
  const ids = (network?.buses ?? []).map(({ id }) => id);
  element.append(suggestions(control, ids));
  /** @param {boolean} wanted */
  const show = (wanted) => {
    control.disabled = !(wanted && network);
    element.hidden = control.disabled;
  };
  show(true);
  return {
    element,
    control,
    show,
    /** @returns {{ bus?: string }} */
    value: () => (control.disabled || !control.value ? {} : { bus: control.value }),
  };
}
