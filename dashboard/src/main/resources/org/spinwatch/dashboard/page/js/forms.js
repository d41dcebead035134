// Fields, filter bars and dialogs.
import { fill, h } from "./dom.js";
import { day } from "./format.js";
import { amended, reload } from "./route.js";
import { failure } from "./widgets.js";

/** @import { Attributes, Child } from "./dom.js" */

/**
 * @param {string} label
 * @param {Attributes} attributes of the input
 * @param {string} [hint]
 */
export function field(label, attributes, hint) {
  return h(
    "label",
    "field",
    h("span", "", label),
    h("input", { autocomplete: "off", ...attributes }),
    hint && h("small", "", hint),
  );
}

/**
 * @param {string} label
 * @param {string} name
 * @param {[value: string, text: string][]} options
 * @param {string | null} [chosen]
 */
export function select(label, name, options, chosen) {
  const unlisted = chosen && !options.some(([value]) => value === chosen);
  const all = unlisted ? [...options, [chosen, chosen]] : options;
  return h(
    "label",
    "field",
    h("span", "", label),
    h(
      "select",
      { name },
      all.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
    ),
  );
}

/**
 * @param {HTMLFormElement} form
 * @returns {Record<string, string>} the values of fields that share a name are joined by commas
 */
export function valuesOf(form) {
  const data = new FormData(form);
  return Object.fromEntries([...data.keys()].map((name) => [name, data.getAll(name).join(",").trim()]));
}

/**
 * A form whose values go into the address as soon as they change.
 * @param {string} className
 * @param {Child[]} fields
 */
export function addressForm(className, ...fields) {
  const apply = (/** @type {Event} */ event) => {
    event.preventDefault();
    const { fromTime, toTime, ...values } = valuesOf(form);
    if (fromTime) values.from = `${values.from || day(Date.now())}T${fromTime}`;
    if (toTime) values.to = `${values.to || values.from?.slice(0, 10) || day(Date.now())}T${toTime}`;
    location.hash = amended({ ...values, cursor: null });
  };
  // A date field reports a change at every digit typed, so typed dates wait for Enter or for the field to be left.
  let typing = false;
  /** @type {HTMLFormElement} */
  const form = h(
    "form",
    {
      class: className,
      onsubmit: apply,
      onkeydown: (event) =>
        (typing = event.target instanceof HTMLInputElement && ["date", "time"].includes(event.target.type)),
      onpointerdown: () => (typing = false),
      onchange: (event) => typing || apply(event),
      onfocusout: (event) => typing && apply(event),
    },
    ...fields,
    h("button", { hidden: true }, "Apply"),
  );
  return form;
}

/**
 * A form that shows why its action failed, and keeps what was typed.
 * @param {Child} fields
 * @param {Child} buttons
 * @param {(values: Record<string, string>) => Promise<unknown>} action
 */
export function actionForm(fields, buttons, action) {
  const problem = h("div", { hidden: true });
  const form = h("form", "stack", fields, problem, h("footer", "row", buttons));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const controls = form.querySelectorAll("button");
    controls.forEach((button) => (button.disabled = true));
    try {
      await action(valuesOf(form));
    } catch (error) {
      problem.hidden = false;
      fill(problem, failure(error));
    }
    controls.forEach((button) => (button.disabled = false));
  });
  return form;
}

/**
 * Asks in a dialog, acts, and draws the view again.
 * @param {string} title
 * @param {Child} fields
 * @param {string} verb
 * @param {(values: Record<string, string>) => Promise<unknown>} action
 */
export function ask(title, fields, verb, action) {
  const cancel = h("button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const dialog = show(
    title,
    actionForm(fields, [cancel, h("button", "primary", verb)], async (values) => {
      await action(values);
      dialog.close();
      reload();
    }),
  );
}

/**
 * Says something in a dialog.
 * @param {string} title
 * @param {Child[]} content
 */
export function tell(title, ...content) {
  show(
    title,
    h("form", { class: "stack", method: "dialog" }, ...content, h("footer", "row", h("button", "primary", "Done"))),
  );
}

/**
 * @param {string} title
 * @param {Child} content
 * @returns {HTMLDialogElement}
 */
function show(title, content) {
  const dialog = h("dialog", { "aria-label": title }, h("div", "stack", h("h2", "", title), content));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
