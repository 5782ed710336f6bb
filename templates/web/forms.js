// The forms. An edit rewrites its own key in the problem's text, and new text refills the forms.

import { byId, element, inWords } from "./dom.js";
import { LINES, SECTIONS } from "./sections.js";
import { inLines, keyAt, prose, withKey } from "./source.js";

export class Forms {
  constructor(onEdit) {
    Object.assign(this, { onEdit, rows: {}, lines: {}, boxes: {} });
  }

  fill({ rows, lines, meant }) {
    Object.assign(this, { lines, meant });
    const keys = Object.keys(SECTIONS).filter(key => key !== (rows.joints ? "spans" : "joints"));
    this.rows = Object.fromEntries(keys.map(key => [key, (rows[key] ?? []).map(row => ({ ...(SECTIONS[key].read?.(row) ?? row), line: row.line }))]));
    this.boxes = Object.fromEntries(keys.map(key => [key, element("fieldset", { className: key })]));
    const heading = element("div", { className: "row" }, ...Object.keys(LINES).map(key => this.line(key)));
    byId("forms").replaceChildren(heading, ...keys.map(key => this.boxes[key]));
    keys.forEach(key => this.draw(key));
  }

  line(key) {
    const value = (this.lines[key] ?? "").replace(key === "title" ? /^$/ : /^\[|\]$/g, "");
    const input = element("input", { value, className: key === "title" ? "wide" : "", placeholder: key === "units" ? "kN, m" : "" });
    input.oninput = () => {
      const written = key === "title" ? prose(input.value) : key === "units" ? input.value : `[${input.value}]`;
      this.write(key, input.value.trim() ? [`${key}: ${written}`] : []);
    };
    return (this.boxes[key] = element("label", {}, LINES[key], input));
  }

  draw(key, focus) {
    const section = SECTIONS[key];
    const add = element("button", { type: "button" }, `Add a ${section.noun}`);
    add.onclick = () => {
      this.rows[key].push(section.fresh());
      this.draw(key, [this.rows[key].length - 1]);
      this.rewrite(key);
    };
    const rows = this.rows[key].map((row, index) => (row.box = this.row(key, row, index)));
    const hint = section.hint && this.rows.spans ? element("small", {}, ` ${section.hint}`) : "";
    this.boxes[key].replaceChildren(element("legend", {}, section.title), ...rows, add, hint);
    if (focus) (rows[focus[0]]?.querySelector(focus[1] ? `[name=${focus[1]}]` : "input, select") ?? add).focus();
  }

  row(key, row, index) {
    const section = SECTIONS[key];
    const name = `${section.noun} ${index + 1}`;
    const fields = section.fields(row).map(field => {
      const value = row[field.key] ?? "";
      const options = field.choices && [...new Set([...field.choices, value])];
      const control = options
        ? element("select", {}, ...options.map(choice => element("option", { value: choice }, field.words?.[choice] ?? (choice || "usual"))))
        : element("input", { className: field.wide ? "wide" : "", placeholder: field.example ?? "", autocomplete: "off", autocapitalize: "off" });
      Object.assign(control, { value, name: field.key }).setAttribute("aria-label", `${field.label} of ${name}`);
      control.oninput = () => {
        row[field.key] = control.value;
        section.settle?.(row, field.key);
        if (options) this.draw(key, [index, field.key]);
        this.rewrite(key);
      };
      return element("label", {}, field.label, control);
    });
    const remove = element("button", { type: "button", "aria-label": `Remove ${name}` }, "×");
    remove.onclick = () => {
      this.rows[key].splice(index, 1);
      this.draw(key, [index]);
      this.rewrite(key);
    };
    return element("div", { className: "row" }, ...fields, remove);
  }

  // A row that is still being filled in stays out of the file, and says so.
  rewrite(key) {
    const section = SECTIONS[key];
    const rows = this.rows[key].filter(section.complete);
    for (const row of this.rows[key]) {
      row.line = 0;
      row.box.querySelector("small")?.remove();
      if (!rows.includes(row)) row.box.append(element("small", {}, "Not counted until it is filled in."));
    }
    const first = this.write(key, rows.length ? [`${key}:`, ...rows.map(section.write)] : []);
    rows.forEach((row, index) => (row.line = first + 1 + index));
  }

  write(key, written) {
    const [text, line] = withKey(inLines(byId("text").value, this.lines), key, written, this.meant);
    byId("text").value = text;
    this.onEdit();
    return line;
  }

  // Other rows move when one key grows, so their lines come from the latest reading.
  renumber({ rows }) {
    for (const [key, own] of Object.entries(this.rows)) {
      own.filter(SECTIONS[key].complete).forEach((row, index) => (row.line = rows[key]?.[index]?.line));
    }
  }

  showError(error) {
    byId("forms").querySelectorAll(".error").forEach(old => old.remove());
    byId("forms").querySelectorAll("[aria-invalid]").forEach(old => old.removeAttribute("aria-invalid"));
    const key = error?.line && keyAt(byId("text").value, error.line, this.meant);
    if (!this.boxes[key]) return;
    const rows = (this.rows[key] ?? []).filter(row => row.line === error.line);
    const box = rows.length === 1 ? rows[0].box : this.boxes[key];
    const inputs = [...box.querySelectorAll("input")];
    const quoted = inputs.filter(input => input.value && error.cause.includes(`${input.value.trim()}'`));
    (quoted.length ? quoted : rows.length === 1 || key in LINES ? inputs : []).forEach(input => input.setAttribute("aria-invalid", "true"));
    (key in LINES ? box.parentElement : box).append(element("p", { className: "error" }, inWords(error)));
  }
}
