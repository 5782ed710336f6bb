// The popover, the forms and the starters. They read the sketch and send edits, and never touch the file's text.

export { mountForms } from "./forms.js";
export { mountPopover } from "./popover.js";
export { mountStarters } from "./starters.js";
