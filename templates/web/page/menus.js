// A `.menu` is a button and the list that it opens.

/** @param {Element} menu */
function mountMenu(menu) {
  const [button, list] = /** @type {HTMLElement[]} */ ([...menu.children]);
  /** @param {boolean} isOpen */
  const show = isOpen => {
    if (!isOpen && list.contains(document.activeElement)) button.focus();
    list.hidden = !isOpen;
    button.setAttribute("aria-expanded", String(isOpen));
  };
  button.addEventListener("click", () => show(Boolean(list.hidden)));
  list.addEventListener("click", ({ target }) => target instanceof Element && target.closest("button") && show(false));
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, event => event.composedPath().includes(menu) || show(false), true);
  }
  menu.addEventListener("keydown", event => {
    const { key } = /** @type {KeyboardEvent} */ (event);
    const items = [...list.querySelectorAll("button")].filter(item => item.offsetParent && !item.disabled);
    if (key === "Escape") show(false);
    if (!items.length || !["ArrowDown", "ArrowUp"].includes(key)) return;
    event.preventDefault();
    const place = items.findIndex(item => item === document.activeElement);
    items.at(key === "ArrowDown" ? (place + 1) % items.length : Math.max(place, 0) - 1)?.focus();
  });
}

export const mountMenus = () => document.querySelectorAll(".menu").forEach(mountMenu);
