// The total unbalance after each release, on a logarithmic scale, where steady convergence is a straight line.

import { byId, set, svg } from "./dom.js";
import { path } from "./geometry.js";
import { fromTicks, moment, placesFor, powerOfTen, short } from "./numbers.js";
import { counted } from "./words.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [46, 250, 8, 70];

function levelText(value) {
  const power = -placesFor(value, 1);
  return Math.abs(power) > 3 ? powerOfTen(power) : short(value, 1);
}

function history({ start, releases }) {
  return [start, ...releases.map(({ left }) => left)];
}

/** `usual` is the same table with the largest unbalance released first, for comparison. */
export function showPlot(lesson, table, usual, done) {
  const [own, other] = [history(table), history(usual)];
  const decades = Math.max(Math.ceil(Math.log10(Math.max(...own, ...other, 1))), 1);
  const count = Math.max(own.length, other.length, 2) - 1;
  // Zero has no place on such a scale, and is drawn one division below the last decimal place.
  const height = (ticks) => BOTTOM - ((ticks ? Math.log10(ticks) + 1 : 0) * (BOTTOM - TOP)) / (decades + 1);
  const point = (ticks, release) => [LEFT + ((RIGHT - LEFT) * release) / count, -height(ticks)];
  const every = Math.ceil((decades + 1) / 4);
  const levels = [0, ...Array.from({ length: decades + 1 }, (_, i) => 10 ** i).filter((_, i) => (i + 1) % every === 0)];
  const grid = levels.flatMap((ticks) => [
    svg("path", { class: "grid", d: path([point(ticks, 0), point(ticks, count)]) }),
    svg("text", { class: "level", x: LEFT - 5, y: height(ticks) }, levelText(fromTicks(ticks, lesson.decimals))),
  ]);
  const points = own.slice(0, done + 1).map(point);
  const dots = (count > 40 ? points.slice(-1) : points).map(([x, y]) => svg("circle", { cx: x, cy: -y, r: 2.3 }));
  const differs = own.join() !== other.join();
  const axis = [
    [LEFT, "0"],
    [(LEFT + RIGHT) / 2, "releases"],
    [RIGHT, String(count)],
  ];
  byId("plot").replaceChildren(
    ...grid,
    ...axis.map(([x, text]) => svg("text", { x, y: BOTTOM + 10 }, text)),
    ...(differs ? [svg("path", { class: "goal", d: path(other.map(point)) })] : []),
    ...(differs ? [svg("text", { class: "level", x: RIGHT, y: TOP + 6 }, "dashed: largest first")] : []),
    ...(points.length ? [svg("path", { class: "history", d: path(points) }), ...dots] : []),
  );
  const now = done < 0 ? "" : ` ${moment(lesson, own[done])} after ${counted(done, "release")}`;
  set(byId("plot"), { "aria-label": `Total unbalance${now}` });
}
