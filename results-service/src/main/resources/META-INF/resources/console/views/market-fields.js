import { checkbox, field, input } from "../ui/forms.js";

/**
 * What a file of prices does not say about its market.
 * @param {string[]} known the day's markets, of which the first is offered
 */
export function marketFields(known) {
  const name = input("market", { value: known[0] ?? "day-ahead", required: true });
  const limits = [
    { label: "Most to buy (MW)", hint: "A new market has no limit", parameter: "max-buy-mw" },
    { label: "Most to sell (MW)", hint: "A new market takes none", parameter: "max-sell-mw" },
  ].map((limit) => ({ ...limit, control: input(limit.parameter, { type: "number", step: "any", min: 0 }) }));
  const later = checkbox("days", "Its later days too", "So that a night is planned at its real prices.");
  const elements = [
    field("Name of the market", name),
    ...limits.map(({ label, control, hint }) => field(label, control, hint)),
    later.element,
  ];
  return {
    elements,
    id: () => name.value.trim(),
    /** @param {boolean} wanted */
    show(wanted) {
      for (const element of elements) {
        element.hidden = !wanted;
      }
      for (const control of [name, ...limits.map((limit) => limit.control)]) {
        control.disabled = !wanted;
      }
    },
    /** @returns {Record<string, string>} */
    parameters: () => ({
      ...Object.fromEntries(
        limits.filter(({ control }) => control.value).map(({ parameter, control }) => [parameter, control.value]),
      ),
      ...(later.control.checked ? { days: "all" } : {}),
    }),
  };
}
