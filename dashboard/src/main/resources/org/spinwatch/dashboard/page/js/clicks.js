// Makes a click mean what the page says, though the view is drawn again between typing and clicking.
import { applyForms } from "./forms.js";

const PRESSABLE = "a[href], button, summary";
const LONGEST_PRESS_MILLIS = 3000;

/** @type {Promise<unknown>} */
let press = Promise.resolve();

addEventListener(
  "pointerdown",
  ({ target }) => {
    if (!(target instanceof Element) || !target.closest(PRESSABLE)) return;
    press = new Promise((resolve) => {
      // The click comes just after the pointer is lifted.
      addEventListener("pointerup", () => setTimeout(resolve, 50), { once: true });
      setTimeout(resolve, LONGEST_PRESS_MILLIS);
    });
  },
  true,
);

/** Waits until no link or button is being pressed: one that is replaced meanwhile gets no click. */
export const released = () => press;

/**
 * Remembers a link or button by its words, to find its like once the view has been drawn again.
 * @param {Element} view
 * @param {Element} element
 */
export function likeOf(view, element) {
  const alike = () =>
    [...view.querySelectorAll(PRESSABLE)].filter(
      (other) => other.tagName === element.tagName && other.textContent === element.textContent,
    );
  const place = alike().indexOf(element);
  return () => /** @type {HTMLElement | undefined} */ (alike()[place]);
}

/**
 * Holds back a click on a link or button that was made for an address which typing has since changed. Those of forms,
 * and of the items of a list, do not depend on the address.
 * @param {HTMLElement} view
 * @param {() => boolean} outOfDate
 * @returns {(repeat: boolean) => void} to call once the view is drawn; says whether to repeat the click there
 */
export function holdClicks(view, outOfDate) {
  /** @type {{like: () => HTMLElement | undefined, event: MouseEvent} | undefined} */
  let held;
  const hold = (/** @type {MouseEvent} */ event) => {
    const pressed = event.target instanceof Element && event.target.closest(PRESSABLE);
    if (!pressed || pressed.closest("form, tbody, li, .station, summary")) return;
    applyForms();
    if (!outOfDate()) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "click") held = { like: likeOf(view, pressed), event };
  };
  for (const type of /** @type {const} */ (["click", "auxclick", "contextmenu"]))
    view.addEventListener(type, hold, true);
  return (repeat) => {
    const click = held;
    held = undefined;
    if (repeat) click?.like()?.dispatchEvent(new MouseEvent("click", click.event));
  };
}
