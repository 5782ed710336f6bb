// What each form holds: its fields, and how a row is read from the file and written back.

import { plain } from "./source.js";

const SUPPORTS = ["pin", "roller", "fixed", "guided", "guided-horizontal", "wall-roller", "spring"];
const LOADS = {
  udl: "uniform load", point: "point load", linear: "varying load", moment: "couple",
  settlement: "settlement", rotation: "support rotation", temperature: "temperature", misfit: "misfit",
};
const EXTRAS = {
  udl: ["from", "to", "direction"], linear: ["from", "to", "direction"], point: ["at", "direction"],
  moment: ["at", "direction"], settlement: ["direction"], rotation: ["direction"],
  temperature: ["alpha", "depth"], misfit: [],
};
const DIRECTIONS = ["", "down", "up", "left", "right", "normal"];
const TURNS = ["clockwise", "anticlockwise"];
const NAMES = { at: "At", from: "From", to: "To", direction: "Direction", alpha: "Alpha", depth: "Depth" };

const named = row => `  ${plain(row.name)}: ${plain(row.value)}`;
const flow = entries => entries.map(([key, value]) => `${plain(key)}: ${plain(value)}`).join(", ");
const filled = row => row.name.trim() && row.value.trim();
const pair = text => text.match(/^\[(.*), (.*)\]$/)?.slice(1);
const extras = row => EXTRAS[row.kind].filter(key => row.target === "member" || key === "direction");
const turns = row => ["moment", "rotation"].includes(row.kind);

export const SECTIONS = {
  spans: {
    title: "Spans", noun: "span", inline: true,
    fresh: () => ({ value: "6" }),
    fields: () => [{ key: "value", label: "Length" }],
    complete: row => row.value.trim(),
    write: row => `  - ${plain(row.value)}`,
  },
  joints: {
    title: "Joints", noun: "joint",
    read: row => { const [x, y] = pair(row.value) ?? [row.value, "0"]; return { name: row.name, x, y }; },
    fresh: () => ({ name: "", x: "", y: "0" }),
    fields: () => [{ key: "name", label: "Joint" }, { key: "x", label: "x" }, { key: "y", label: "y" }],
    complete: row => row.name.trim() && row.x.trim() && row.y.trim(),
    write: row => `  ${plain(row.name)}: [${plain(row.x)}, ${plain(row.y)}]`,
  },
  supports: {
    title: "Supports", noun: "support",
    read: row => {
      const spring = row.value.match(/^\{ky: ([^,]*)\}$/);
      return spring ? { name: row.name, value: "spring", ky: spring[1] } : { ...row, ky: "" };
    },
    fresh: () => ({ name: "", value: "roller", ky: "" }),
    fields: row => [
      { key: "name", label: "Joint" },
      { key: "value", label: "Kind", choices: SUPPORTS },
      ...(row.value === "spring" ? [{ key: "ky", label: "Stiffness" }] : []),
    ],
    complete: row => filled(row) && (row.value !== "spring" || row.ky.trim()),
    write: row => named(row.value === "spring" ? { ...row, value: `{ky: ${plain(row.ky)}}` } : row),
  },
  members: {
    title: "Members", noun: "member", hint: "A span that is not listed has EI.",
    fresh: () => ({ name: "", value: "EI" }),
    fields: () => [{ key: "name", label: "Member" }, { key: "value", label: "Rigidity", wide: true }],
    complete: filled, write: named,
  },
  loads: {
    title: "Loads", noun: "load",
    read: ({ entries }) => {
      const given = Object.fromEntries(entries);
      const row = { target: "joint" in given ? "joint" : "member", kind: Object.keys(LOADS).find(kind => kind in given) ?? "udl" };
      // What the fields cannot hold is kept as it was typed.
      if (entries.length && !(row.target in given && row.kind in given)) return { typed: flow(entries) };
      const shown = [row.target, row.kind, ...extras(row)];
      const kept = entries.filter(([key]) => !shown.includes(key));
      return { ...given, ...row, name: given[row.target] ?? "", size: given[row.kind] ?? "", kept };
    },
    fresh: () => ({ target: "member", kind: "udl", name: "", size: "", kept: [] }),
    settle: (row, key) => {
      if (key === "kind") row.kept = row.kept.filter(([kept]) => /case$/.test(kept));
      if (key === "kind" && turns(row) !== TURNS.includes(row.direction)) row.direction = turns(row) ? TURNS[0] : "";
      if (key === "kind" && ["settlement", "rotation"].includes(row.kind)) row.target = "joint";
      if (key === "kind" && ["udl", "linear", "temperature", "misfit"].includes(row.kind)) row.target = "member";
    },
    fields: row => "typed" in row ? [{ key: "typed", label: "Load", wide: true }] : [
      { key: "kind", label: "Kind", choices: Object.keys(LOADS), words: LOADS },
      { key: "target", label: "On", choices: ["member", "joint"] },
      { key: "name", label: "Name" },
      { key: "size", label: "Size", example: row.kind === "linear" ? "[0, 12]" : "" },
      ...extras(row).map(key => ({ key, label: NAMES[key], choices: key === "direction" && (turns(row) ? TURNS : DIRECTIONS) })),
    ],
    complete: row => ("typed" in row ? row.typed.trim() : row.name.trim() && row.size.trim()),
    write: row => {
      if ("typed" in row) return `  - {${row.typed}}`;
      const size = row.kind === "linear" && !row.size.trim().startsWith("[") ? `[${row.size}]` : row.size;
      const given = extras(row).filter(key => row[key]?.trim()).map(key => [key, row[key]]);
      const entries = [[row.target, row.name], [row.kind, size], ...given, ...row.kept];
      return `  - {${flow(entries)}}`;
    },
  },
  given: {
    title: "Given values", noun: "value",
    fresh: () => ({ name: "EI", value: "" }),
    fields: () => [{ key: "name", label: "Symbol" }, { key: "value", label: "Value", wide: true }],
    complete: filled, write: named,
  },
};

export const LINES = { title: "Title", units: "Units", symbols: "Symbols", hinges: "Hinges" };
