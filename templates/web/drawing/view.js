// Where the problem lies on the screen, and the grid that it snaps to.

/** @import {Point, Sketch} from "./types.js" */
import { between, boundsOf, minus, placeOf, tidy } from "./geometry.js";

const FINEST_GRID = 17; // pixels
/** The width of an empty sheet. @type {Record<string, number>} */
const EMPTY_WIDTH = { mm: 18000, cm: 1800, in: 720, ft: 60 };

/** @param {number} smallest */
function roundStep(smallest) {
  const power = 10 ** Math.floor(Math.log10(smallest));
  // Steps of 2 would hide the odd lengths, so they are the last resort.
  return power * ([1, 2, 5, 10].find(factor => factor >= smallest / power / (factor === 1 ? 1.3 : 1)) ?? 10);
}

/** The symbols in a typed length. @param {string} typed */
export const symbolsIn = typed => typed.replace(/sqrt|\de-?\d|(?<=[\d )])(mm|cm|m|in|ft)\b/g, "").match(/[A-Za-z]\w*/g) ?? [];

/** The letter that lengths are written in, with the value at which it is drawn. @param {Sketch} sketch */
function lengthSymbol(sketch) {
  for (const member of sketch.members) {
    const found = /^([\d.]*)\*?(?!m)([A-Za-z])(?:\/([\d.]+))?$/.exec(member.lengthText);
    if (found && member.length) return { name: found[2], value: (member.length / Number(found[1] || 1)) * Number(found[3] || 1) };
  }
  return null;
}

/** @param {Sketch} sketch */
export const outlineOf = sketch => [...sketch.joints.map(placeOf), ...sketch.members.flatMap(member => member.path)];

export class View {
  /**
   * The view that fits a sketch.
   * @param {Sketch} sketch @param {number} width @param {number} height
   * @param {boolean} roomy leaves room all round for more members
   */
  constructor(sketch, width, height, roomy = false) {
    this.width = width;
    this.height = height;
    this.unit = sketch.units.length;
    this.symbol = lengthSymbol(sketch);
    const outline = outlineOf(sketch);
    const { low, high } = boundsOf(outline.length ? outline : [[0, 0]]);
    const [wide, tall] = minus(high, low);
    const narrow = width < 500;
    if (wide + tall === 0) {
      this.scale = width / ((EMPTY_WIDTH[this.unit] ?? 18) * (narrow ? 0.8 : 1));
      this.origin = [width * 0.16 - low[0] * this.scale, height * 0.66 + low[1] * this.scale];
    } else {
      const side = tall ? (narrow ? 76 : 120) : narrow ? 36 : 76;
      const room = roomy ? 0.7 * Math.max(wide, tall) : 0;
      const across = Math.max(width - 2 * side, 60) / (wide + room);
      this.scale = Math.min(across, Math.max(height - 185, 60) / (tall + room / 2));
      const middle = between(low, high);
      const centre = [width / 2 - (room * this.scale) / 4 - (tall && narrow ? 10 : 0), height / 2 - 4];
      this.origin = [centre[0] - middle[0] * this.scale, centre[1] + middle[1] * this.scale];
    }
    const finest = FINEST_GRID / this.scale;
    const whole = this.symbol?.value;
    this.step = tidy(whole ? whole * Math.max(1 / 4, 2 ** Math.ceil(Math.log2(finest / whole))) : roundStep(finest));
    if (!whole && /^0\.0*2$/.test(String(this.step))) this.step = tidy(this.step * 2.5);
  }

  /** @param {Point} point */
  toScreen = point => [this.origin[0] + point[0] * this.scale, this.origin[1] - point[1] * this.scale];

  /** @param {Point} pixel */
  toProblem = pixel => [(pixel[0] - this.origin[0]) / this.scale, (this.origin[1] - pixel[1]) / this.scale];

  /** Whether a point is in sight, so many pixels from the edge. @param {Point} point @param {number} margin */
  shows(point, margin) {
    const [x, y] = this.toScreen(point);
    return x >= margin && x <= this.width - margin && y >= margin && y <= this.height - margin;
  }

  /** The nearest grid point, or a place in line with one of `guides`. @param {Point} point @param {Point[]} guides */
  snap(point, guides = []) {
    return point.map((value, axis) => {
      const onGrid = tidy(Math.round(value / this.step) * this.step);
      const inLine = guides.map(guide => guide[axis]).find(guide => Math.abs(guide - value) * this.scale < 7);
      return inLine ?? onGrid;
    });
  }

  /** A length or coordinate as it is written in the file. @param {number} value */
  write(value) {
    if (!this.symbol || !tidy(value)) return String(tidy(value));
    const times = tidy(value / this.symbol.value);
    const below = [1, 2, 3, 4, 6, 8, 12].find(each => Math.abs(times * each - Math.round(times * each)) < 1e-6) ?? 1;
    const above = Number((times * below).toFixed(6));
    return `${above === 1 ? "" : above}${this.symbol.name}${below === 1 ? "" : `/${below}`}`;
  }

  /** A typed length as it is shown: a bare number is rounded and takes the unit. @param {string} typed */
  show(typed) {
    return Number.isFinite(Number(typed)) ? `${Number(Number(typed).toPrecision(5))} ${this.unit}` : typed.replaceAll("*", "·");
  }

  /** The grid, as a path. @param {boolean} bold only its rounder lines, which help in counting */
  grid(bold) {
    const every = this.symbol ? 4 : /^[0.]*5/.test(String(this.step)) ? 2 : 5;
    const gap = this.step * this.scale * (bold ? every : 1);
    let path = "";
    for (let x = this.origin[0] % gap; x < this.width; x += gap) path += `M${Math.round(x) + 0.5} 0V${this.height}`;
    for (let y = this.origin[1] % gap; y < this.height; y += gap) path += `M0 ${Math.round(y) + 0.5}H${this.width}`;
    return path;
  }
}
