// Fields, filter bars and dialogs.
import { fill, h } from "./dom.js";
import { day } from "./format.js";
import { edited } from "./redraw.js";
import { amended, current, reload } from "./route.js";
import { failure } from "./widgets.js";

/** @import { Attributes, Child } from "./dom.js" */

const TYPED = "input:not([type='radio'], [type='checkbox'])";
const PAUSE_MILLIS = 600;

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
    h("input", { autocomplete: "off", max: attributes.type === "date" && "9999-12-31", ...attributes }),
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
 * A form whose values go into the address: a choice at once, and typing at its first pause. Its fields outlive the
 * redraws that this causes (see redraw.js), so they must not have listeners that depend on the address.
 * @param {string} className
 * @param {Child[]} fields
 */
export function addressForm(className, ...fields) {
  const { section, id } = current();
  let pause = 0;
  /** @type {Element | null} the field whose typing made the latest entry of the history */
  let typedIn = null;
  const apply = () => {
    clearTimeout(pause);
    const controls = [...form.querySelectorAll("input, select")].filter((control) => edited.delete(control));
    if (!controls.length || current().section !== section || current().id !== id) return;
    const names = controls.map((control) => control.getAttribute("name") ?? "");
    const address = amended({ ...changes(form, names), cursor: null });
    if (controls[0] === typedIn) location.replace(address);
    else location.hash = address;
    typedIn = controls.find((control) => control.matches(TYPED)) ?? null;
  };
  const onEdit = (/** @type {Event} */ { target }) => {
    if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
    edited.add(target);
    clearTimeout(pause);
    // A date has a value at every digit of its year.
    const halfTyped = target.validity.badInput || (target.type === "date" && target.value.startsWith("0"));
    if (!target.matches(TYPED)) apply();
    else if (!halfTyped) pause = setTimeout(apply, PAUSE_MILLIS);
  };
  /** @type {HTMLFormElement} */
  const form = h(
    "form",
    {
      class: className,
      "data-address": true,
      novalidate: true,
      onsubmit: (event) => (event.preventDefault(), apply()),
      oninput: onEdit,
      onchange: onEdit,
      onfocusout: () => (apply(), (typedIn = null)),
    },
    ...fields,
    h("button", { hidden: true }, "Apply"),
  );
  return form;
}

/**
 * The named fields as parts of an address. A bound is made of two fields: its day and its time.
 * @param {HTMLFormElement} form
 * @param {string[]} names
 */
function changes(form, names) {
  const { fromTime, toTime, ...values } = valuesOf(form);
  if (fromTime) values.from = `${values.from || day(Date.now())}T${fromTime}`;
  if (toTime) values.to = `${values.to || values.from?.slice(0, 10) || day(Date.now())}T${toTime}`;
  return Object.fromEntries(
    names.map((name) => name.replace(/^(from|to)Time$/, "$1")).map((name) => [name, values[name]]),
  );
}

/** Puts into the address whatever has been typed and is not there yet. */
export function applyForms() {
  for (const form of document.forms) if (form.matches("[data-address]")) form.requestSubmit();
}

/**
 * A form that shows why its action failed, and keeps what was typed.
 * @param {Child} fields
 * @param {Child} buttons
 * @param {(values: Record<string, string>) => Promise<unknown>} action
 */
export function actionForm(fields, buttons, action) {
  const problem = h("div", { hidden: true });
  const form = h("form", "stack", fields, problem, h("div", "row buttons", buttons));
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
    h(
      "form",
      { class: "stack", method: "dialog" },
      ...content,
      h("div", "row buttons", h("button", "primary", "Done")),
    ),
  );
}

/**
 * @param {string} title
 * @param {Child} content
 * @returns {HTMLDialogElement}
 */
export function show(title, content) {
  const dialog = h("dialog", { "aria-label": title }, h("div", "stack", h("h2", "", title), content));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
