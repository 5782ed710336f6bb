// Puts the page together.

import { byId } from "./dom.js";
import { mountDrawing } from "./drawing/index.js";
import { mountAnswer } from "./page/answer.js";
import { mountDownloads } from "./page/downloads.js";
import { mountFile } from "./page/file.js";
import { mountFrame } from "./page/frame.js";
import { mountHistory } from "./page/history.js";
import { influenceTab } from "./page/influence.js";
import { mountMenus } from "./page/menus.js";
import { mountOpening, openFirst } from "./page/opening.js";
import { mountShare, openLink } from "./page/share.js";
import { mountSwitches } from "./page/switches.js";
import { COMPARE } from "./page/tabs.js";
import { Working } from "./page/working.js";
import { mountForms, mountPopover, mountStarters } from "./panels/index.js";
import { Store } from "./store.js";
import { chooseTransport } from "./transport/index.js";

const store = new Store(await chooseTransport());

/** The tabs that follow the methods. A new one is a `Tab`, listed here. */
const OTHER_TABS = [COMPARE, influenceTab(store)];

mountFrame(store);
mountMenus();

const start = await store.transport.start();
const hidesSolutions = Boolean(start.hideSolutions);
document.body.classList.toggle("hides-solutions", hidesSolutions);
store.examples = new Set(start.examples.map(({ text }) => text));

mountDrawing(byId("drawing"), store);

mountPopover(byId("popover"), store);
mountForms(byId("forms"), store);
mountStarters(byId("starters"), store);

const working = new Working(store, OTHER_TABS, hidesSolutions);
mountAnswer(store, hidesSolutions);
mountSwitches(store);
mountFile(store);
mountHistory(store);
mountOpening(store, start.examples);
mountShare(store);
mountDownloads(store, start.pdf ? null : () => working.print());

openFirst(store, start, await openLink(store));
