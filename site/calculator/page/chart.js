// Curves with their bands, the points and the textbook equations, as SVG. All numbers are in the user's units.
import { last, rounded } from "../numbers.js";

/** Round numbers that part a range into about so many steps. @param {number} from @param {number} to @param {number} count */
export function ticks(from, to, count) {
  const rough = (to - from) / count, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= 0.8 * rough) ?? 10),
    first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => rounded((first + i) * step, 10));
}

/** @param {number} lowest @param {number} highest */
function logTicks(lowest, highest) {
  const [from, to] = [lowest, highest].map(Math.log10);
  if (to - from < 1) return ticks(lowest, highest, 5);
  const decades = ticks(from - 1, to, Math.min(to - from + 1, 7)).filter(Number.isInteger);
  const all = decades.flatMap((decade) =>
    (to - from < 2.7 ? [1, 2, 5] : [1]).map((multiple) => rounded(multiple * 10 ** decade, 2))
  );
  return all.filter((value) => value >= lowest && value <= highest);
}

/** @param {string} tag @param {Record<string, string | number>} attributes */
function drawn(tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, `${value}`);
  node.textContent = text;
  return node;
}

/**
 * @typedef {object} Chart
 * @property {number[]} x
 * @property {number[][][]} bands For each liquid, its value and its lower and upper edge at each x.
 * @property {number[][]} equations
 * @property {number[][]} points
 * @property {number[][]} answers
 * @property {string[]} titles
 */

/** @param {Element} svg @param {number} room Its width in pixels. @param {Chart} chart */
export function drawChart(svg, room, { x, bands, equations, points, answers, titles }) {
  const width = Math.max(room, 280), height = Math.round(Math.min(0.75 * width, 360));
  const [left, right, top, bottom] = [58, width - 12, 8, height - 42];
  const values = [...bands.flat().map(([value]) => value), ...points.map(([, y]) => y)].filter(Number.isFinite);
  const edges = bands.flat(2).filter(Number.isFinite), [least, most] = [Math.min(...values), Math.max(...values)];
  const lowest = Math.max(Math.min(...edges, least), least / 3) / 1.05;
  const highest = Math.min(Math.max(...edges, most), most * 3) * 1.05;
  const across = (/** @type {number} */ t) => left + (right - left) * (t - x[0]) / (last(x) - x[0]);
  const down = (/** @type {number} */ y) => bottom + (top - bottom) * Math.log(y / lowest) / Math.log(highest / lowest);
  const along = (/** @type {number[]} */ ys) =>
    ys.flatMap((y, i) => y > 0 && y < 1e300 ? `${across(x[i])},${down(y)}` : []);
  const bandAndCurve = (/** @type {number[][]} */ band, /** @type {number} */ i) => {
    const [curve, lower, upper] = [0, 1, 2].map((part) => along(band.map((edges) => edges[part])));
    return [
      drawn("polygon", { class: `band liquid-${i}`, points: [...lower, ...upper.reverse()].join(" ") }),
      drawn("polyline", { class: `curve liquid-${i}`, points: curve.join(" ") }),
    ];
  };
  const marks = (/** @type {number[][]} */ marked, /** @type {string} */ kind, /** @type {number} */ r) =>
    marked.map(([t, y]) => drawn("circle", { class: kind, cx: across(t), cy: down(y), r }));
  const label = (/** @type {number} */ y) => y >= 1e5 || y < 1e-3 ? y.toExponential().replace("+", "") : `${y}`;

  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  if (!values.length) return svg.replaceChildren();
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  const plot = drawn("svg", { ...box, viewBox: Object.values(box).join(" ") }); // cuts off what leaves the frame
  plot.append(
    ...bands.flatMap(bandAndCurve),
    ...equations.map((ys, i) => drawn("polyline", { class: `equation-${i}`, points: along(ys).join(" ") })),
    ...marks(points, "point", 3.5),
    ...marks(answers, "answer", 6),
  );
  svg.replaceChildren(
    ...ticks(x[0], last(x), width / 65).flatMap((t) => [
      drawn("line", { x1: across(t), x2: across(t), y1: top, y2: bottom }),
      drawn("text", { x: across(t), y: bottom + 16 }, `${t}`),
    ]),
    ...logTicks(lowest, highest).flatMap((y) => [
      drawn("line", { x1: left, x2: right, y1: down(y), y2: down(y) }),
      drawn("text", { class: "end", x: left - 5, y: down(y) + 4 }, label(y)),
    ]),
    drawn("text", { x: (left + right) / 2, y: height - 6 }, titles[0]),
    drawn("text", { transform: `translate(12 ${(top + bottom) / 2}) rotate(-90)` }, titles[1]),
    plot,
  );
}
