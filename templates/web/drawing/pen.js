// Drawing members, each from the end of the last.

/** @import {Board, Edit, Point} from "./types.js" */
import { ARROW_KEYS, coincide, distance, dot, least, minus, nearestOn, placeOf, plus, square, tidy, towards } from "./geometry.js";
import { circle, line, svg } from "./svg.js";

export class Pen {
  /** Whether clicks draw. */
  down = false;
  /** The points of this chain. The last is where the next member starts. @type {Point[]} */
  trail = [];
  /** Where a click would land. @type {Point | null} */
  cursor = null;
  /** The way that a typed length goes. @type {Point} */
  heading = [1, 0];
  /** The member that a first click on the grid offers, and a second adds. @type {Point[] | null} */
  offer = null;
  /** Edits that have yet to come back. */
  pending = 0;
  #queue = Promise.resolve();

  /** @param {Board} board @param {() => void} changed */
  constructor(board, changed) {
    this.board = board;
    this.changed = changed;
  }

  get from() {
    return this.trail.at(-1);
  }

  /** @param {Point | undefined} point */
  jointAt(point) {
    return point && this.board.sketch().joints.find(joint => coincide(placeOf(joint), point));
  }

  /** @param {Point} [point] */
  start(point) {
    Object.assign(this, { down: true, trail: point ? [point] : [], cursor: point ?? null, heading: [1, 0], offer: null });
    this.changed();
  }

  lift() {
    Object.assign(this, { down: false, trail: [], cursor: null, offer: null });
    this.changed();
  }

  /** Steps back past joints that are gone, as after an undo. */
  retrace() {
    if (this.pending || !this.from) return;
    this.trail = this.trail.filter(point => this.jointAt(point));
    if (!this.from) this.lift();
  }

  /** The joint near a pixel, or else the grid point. @param {Point} pixel @param {number} reach */
  aim(pixel, reach) {
    const view = this.board.view();
    const joints = [...this.board.sketch().joints.map(placeOf), ...this.trail];
    return joints.find(joint => distance(view.toScreen(joint), pixel) <= reach) ?? view.snap(view.toProblem(pixel), joints);
  }

  /** @param {Point | null} point */
  hover(point) {
    this.cursor = point;
    const [a, b] = point ? [this.from, point] : this.trail.slice(-2);
    // A hand that is left behind the pen, or a little off level, does not mean to turn it.
    if (a && b && !coincide(a, b) && !(point && this.overlaps(a, b))) {
      const way = towards(a, b);
      this.heading = Object.values(ARROW_KEYS).find(axis => dot(axis, way) > 0.98) ?? way;
    }
    this.changed();
  }

  /** Whether a line would lie along a member that is there already. @param {Point} a @param {Point} b */
  overlaps(a, b) {
    const along = towards(a, b);
    return this.board.sketch().members.some(({ path }) => {
      if (path.length > 2 || path.some(end => Math.abs(dot(minus(end, a), square(along))) > 1e-6)) return false;
      const reaches = path.map(end => dot(minus(end, a), along));
      return Math.min(Math.max(...reaches), distance(a, b)) - Math.max(Math.min(...reaches), 0) > 1e-6;
    });
  }

  /** Offers a member to a point from the likeliest joint: the nearest, and level or upright if it can be. @param {Point} point */
  propose(point) {
    const { joints, members } = this.board.sketch();
    const onMember = members.some(({ path }) => coincide(nearestOn(point, path[0], path[1]), point));
    const starts = joints.map(placeOf).filter(start => !this.overlaps(start, point));
    const start = least(starts, each => distance(each, point) * (each[0] === point[0] || each[1] === point[1] ? 0.6 : 1));
    this.offer = start && !onMember && !this.jointAt(point) ? [start, point] : null;
    this.changed();
  }

  /** Draws to a point. @param {Point} point */
  drawTo(point) {
    const view = this.board.view();
    if (!this.board.sketch().joints.length && !this.from) {
      // The first joint is the origin, wherever it is put.
      view.origin = view.toScreen(point);
      point = [0, 0];
    }
    const from = this.from;
    if (from && coincide(from, point)) return;
    if (from) this.heading = towards(from, point);
    this.trail.push(point);
    this.cursor = point;
    this.#send(() => {
      const [start, end] = [this.jointAt(from), this.jointAt(point)];
      if (!end) return { op: "add-joint", x: this.#written(point, "x"), y: this.#written(point, "y"), from: start?.id };
      return start && !this.overlaps(placeOf(start), point) ? { op: "add-member", start: start.id, end: end.id } : null;
    });
  }

  /** Draws a member of a typed length, the way that the pen is heading. @param {string} typed */
  drawLength(typed) {
    const [from, heading] = [this.from, this.heading];
    if (!from) return;
    if (Number(typed) <= 0) return this.board.say("A length must be more than zero.");
    if (Number.isFinite(Number(typed)) && !this.board.view().symbol) return this.drawTo(plus(from, heading, Number(typed)).map(tidy));
    // Only Python can say where `L/2` or `12 ft` ends.
    this.#send(() => {
      const start = this.jointAt(this.from);
      if (!start) return null;
      const [x, y] = [start.typed.x, start.typed.y].map((old, axis) => {
        const share = tidy(heading[axis]);
        const size = Math.abs(share) === 1 && !/[-+]/.test(typed) ? typed : `${Math.abs(share)}*(${typed})`;
        if (!share) return old;
        return Number(old) === 0 ? `${share < 0 ? "-" : ""}${size}` : `${old} ${share < 0 ? "-" : "+"} ${size}`;
      });
      return { op: "add-joint", x, y, from: start.id };
    }, true);
  }

  /** A coordinate in the words of a joint that shares it, so that `sqrt(3)` stays exact. @param {Point} point @param {"x" | "y"} axis */
  #written(point, axis) {
    const value = point[axis === "x" ? 0 : 1];
    return this.board.sketch().joints.find(joint => joint[axis] === value)?.typed[axis] || this.board.view().write(value);
  }

  /** Clicks can outrun the replies, so each edit is made up only when those before it are back. @param {() => Edit | null} next */
  #send(next, followMade = false) {
    this.pending++;
    this.changed();
    this.#queue = this.#queue.then(async () => {
      const edit = next();
      const reply = edit && (await this.board.edit(edit));
      const made = followMade && this.down && this.board.sketch().joints.find(joint => joint.id === reply?.made?.id);
      if (made) this.trail.push((this.cursor = placeOf(made)));
      this.pending--;
      this.retrace();
      this.changed();
    });
  }

  /** The rubber band, with its length. */
  marks() {
    const view = this.board.view();
    const [from, to] = this.offer ?? [this.from, this.cursor];
    const marks = this.pending && this.trail.length > 1 ? [line(this.trail.slice(-this.pending - 1).map(view.toScreen), "band")] : [];
    if (from) marks.push(circle(view.toScreen(from), 6, "cursor"));
    if (!to) return marks;
    const end = view.toScreen(to);
    if (from && !coincide(from, to)) {
      const [wide, tall] = minus(to, from).map(size => view.show(view.write(Math.abs(size))));
      const length = view.show(view.write(Number(distance(from, to).toPrecision(view.symbol ? 9 : 4))));
      const sloping = minus(to, from).every(tidy);
      const offsets = `${wide} across, ${tall} ${to[1] > from[1] ? "up" : "down"}`;
      const words = !sloping ? length : view.symbol ? offsets : `${length} (${offsets})`;
      const half = words.length * 3.8;
      const [x, y] = [Math.max(half, Math.min(end[0], view.width - half)), end[1] + (to[1] < from[1] ? 30 : -20)];
      marks.push(line([view.toScreen(from), end], "band"), svg("text", { x, y, class: "band-text" }, words));
    }
    if (!this.offer) return [...marks, circle(end, 5, "cursor")];
    return [...marks, circle(end, 12, "offer"), svg("path", { d: `M${end}m-6 0h12m-6 -6v12`, class: "offer-sign" })];
  }
}
