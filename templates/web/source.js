// Edits one top-level key of a problem's text, and leaves the rest as it was typed.

const KEY = /^["']?([A-Za-z]+(?:[ _-][A-Za-z]+)*)["']?\s*:/;

// `meant` gives the key that each spelling in the text stands for, as joints for nodes.
function keyOf(line, meant) {
  const typed = line.match(KEY)?.[1].toLowerCase();
  return meant[typed] ?? typed;
}

export function plain(value) {
  const text = value.trim();
  if (/^[[{]/.test(text)) return text;
  return /[[\]{},:#"]|^['*&!|>%@`?]|^-\s|^-?$/.test(text) ? JSON.stringify(text) : text;
}

export const prose = text => (/^[\p{L}\p{N}][^#:"\n]*$/u.test(text) ? text.trim() : JSON.stringify(text));

export function keyAt(text, line, meant = {}) {
  const above = text.split("\n").slice(0, line).reverse();
  return above.map(each => keyOf(each, meant)).find(Boolean);
}

// Gives the new text, and the number of the line on which the key now stands.
export function withKey(text, key, written, meant = {}) {
  const lines = text.replace(/\n*$/, "").split("\n");
  let start = lines.findIndex(line => keyOf(line, meant) === key);
  if (start < 0) start = lines.length;
  let stop = lines.findIndex((line, index) => index > start && KEY.test(line));
  if (stop < 0) stop = lines.length;
  while (stop > start + 1 && /^(#.*|\s*)$/.test(lines[stop - 1])) stop -= 1;
  const old = lines.slice(start, stop);
  const comments = key === "title" ? [] : old.flatMap(line => line.match(/(?:^|\s)(#.*)$/)?.[1] ?? []);
  lines.splice(start, old.length, ...comments, ...written);
  return [lines.join("\n") + "\n", start + comments.length + 1];
}

// JSON, or YAML in one pair of braces, has no lines to replace until it is written out again.
export function inLines(text, values) {
  if (KEY.test(text.replace(/^(\s*#.*\n|\s*\n|---\s*\n)*/, "")) || !text.trim()) return text;
  const isProse = key => ["title", "statement", "find"].includes(key);
  return Object.entries(values).map(([key, value]) => `${key}: ${isProse(key) ? prose(value) : value}\n`).join("");
}

const letter = index => String.fromCharCode(65 + index);

export function beam(count) {
  const supports = Array.from({ length: count + 1 }, (_, n) => `${letter(n)}: ${n ? "roller" : "pin"}`);
  const names = count < 26 ? supports : [...supports.slice(0, 26), "A1: roller"];
  return `title: Continuous beam\nspans: [${Array(count).fill(6).join(", ")}]\nsupports: {${names.join(", ")}}\n`;
}

export function frame(bays, storeys) {
  const name = (line, floor) => letter(line * (storeys + 1) + floor);
  const [joints, members, supports] = [[], [], []];
  for (let line = 0; line <= bays; line++) {
    supports.push(`${name(line, 0)}: fixed`);
    for (let floor = 0; floor <= storeys; floor++) {
      joints.push(`  ${name(line, floor)}: [${6 * line}, ${4 * floor}]`);
      if (floor) members.push(name(line, floor - 1) + name(line, floor));
      if (floor && line < bays) members.push(name(line, floor) + name(line + 1, floor));
    }
  }
  const load = `  - {joint: ${name(0, storeys)}, point: 10, direction: right}`;
  return `title: Frame\njoints:\n${joints.join("\n")}\nmembers: [${members.join(", ")}]\nsupports: {${supports.join(", ")}}\nloads:\n${load}\n`;
}
