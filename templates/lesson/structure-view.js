// The structure: its loads, its deflected shape, and the clamps and props that hold it.

import { bringIntoView, byId, set, svg } from "./dom.js";
import { arrow, between, direction, Glide, moved, path, rightOf, viewBox } from "./geometry.js";
import { factor, largest } from "./numbers.js";
import { corrected, shapeAfter } from "./steps.js";
import { capital } from "./words.js";

const CLAMP = 3.8;
const TURN_RADIUS = 12;
// The pixels kept in sight on either side of the joint being released, where a long drawing scrolls.
const BESIDE = 70;

function grey(level) {
  return `hsl(0deg 0% ${Math.round(100 * level)}%)`;
}

function lettering(part) {
  if (Array.isArray(part)) {
    return part.map(lettering);
  }
  if (part.symbol) {
    return svg("tspan", { "font-style": "italic" }, part.symbol + part.sub);
  }
  return part.strong ? svg("tspan", { "font-weight": 700 }, part.strong) : part;
}

function still(shape) {
  if (shape.text) {
    const place = { x: shape.at[0], y: -shape.at[1], "font-size": shape.size * 1.08, fill: grey(shape.grey) };
    return svg("text", place, lettering(shape.text));
  }
  const pen = { "stroke-width": shape.weight, fill: shape.fill === null ? "none" : grey(shape.fill) };
  if (shape.radius) {
    return svg("circle", { cx: shape.at[0], cy: -shape.at[1], r: shape.radius, stroke: grey(0), ...pen });
  }
  const line = { stroke: grey(shape.grey), "stroke-dasharray": shape.dash.join(" ") || null };
  return svg("path", { d: path(shape.points, shape.fill !== null), ...line, ...pen });
}

/** The lines of a backdrop, and its text, which goes above the moving parts. */
function layers({ origin, shapes }) {
  const place = { transform: `translate(${origin[0]} ${-origin[1]})` };
  return [false, true].map((text) =>
    svg("g", place, shapes.filter((shape) => Boolean(shape.text) === text).map(still)),
  );
}

function propGlyph({ side, length }) {
  const [foot, across] = [moved([0, 0], side, length), rightOf(side)];
  const hatches = [-6, -3, 0, 3, 6].map((at) =>
    path([moved(foot, across, at), moved(moved(foot, across, at - 2), side, 3)]),
  );
  const lines = [
    path([moved([0, 0], side, CLAMP), foot]),
    path([moved(foot, across, -6), moved(foot, across, 6)]),
    ...hatches,
  ];
  const label = moved(moved([0, 0], side, length / 2 + 3), side[0] ? [0, -6.5] : [11, 0]);
  return svg(
    "g",
    { class: "prop" },
    svg("path", { d: lines.join("") }),
    svg("text", { x: label[0], y: -label[1] }, "prop"),
  );
}

/** The radius within which a click picks a node: a fingertip's, unless another node is near. */
function reachOf(clamps, node) {
  const places = clamps.map(({ at, offset }) => moved(at, offset));
  const distances = places.map(([x, y]) => Math.hypot(x - places[node][0], y - places[node][1]));
  return Math.min(14, ...distances.filter(Boolean).map((distance) => distance / 2));
}

function turnArrow(centre, clockwise) {
  const angles = Array.from({ length: 13 }, (_, i) => Math.PI / 2 + (clockwise ? -1 : 1) * (i - 6) * 0.24);
  return arrow(angles.map((angle) => moved(centre, [Math.cos(angle), Math.sin(angle)], TURN_RADIUS)));
}

export class StructureView {
  /** `working` is any order's, and only sets the scales. */
  constructor(lesson, working) {
    const { figure, backdrop } = lesson;
    this.lesson = lesson;
    this.gains = this.gainsFor(working);
    this.backdrops = { loaded: layers(backdrop), unloaded: layers(figure.unloaded) };
    this.lines = ["members", "bars"].map((name) => svg("path", { class: `deflected ${name}` }));
    this.props = lesson.props.map(propGlyph);
    this.clamps = lesson.nodes.map((node, index) => {
      const square = svg("rect", { x: -CLAMP, y: -CLAMP, width: 2 * CLAMP, height: 2 * CLAMP });
      const parts = [svg("title", {}, capital(`${node.released ? "release " : ""}${node.title}`)), square];
      return svg(
        "g",
        { "data-node": index },
        parts,
        svg("circle", { class: "ring", r: CLAMP }),
        svg("circle", { class: "target", r: reachOf(figure.clamps, index) }),
      );
    });
    this.arrows = svg("g", { class: "arrows" });
    const [under, over] = [0, 1].map((layer) => Object.values(this.backdrops).map((both) => both[layer]));
    const corners = [backdrop, figure.unloaded].flatMap(({ origin, size }) => [origin, moved(origin, size)]);
    const reach = figure.points.flatMap((point) =>
      [-1, 1].map((way) => moved(point, [0.7, 1], way * figure.amplitude)),
    );
    this.box = viewBox([...corners, ...reach], [3, 2]);
    set(byId("structure"), { viewBox: this.box.join(" ") });
    byId("structure").replaceChildren(...under, ...this.lines, ...this.props, ...over, this.arrows, ...this.clamps);
    this.glide = new Glide((shape) => this.draw(shape));
  }

  /** For each stage, and for the correction, the points of drawing per unit of movement. */
  gainsFor(working) {
    const { lesson } = this;
    const count = 2 * lesson.figure.points.length;
    const gain = (shapes) =>
      (0.8 * lesson.figure.amplitude) / (largest(shapes.map((s) => largest(s.slice(0, count)))) || 1);
    const stages = lesson.stages.map((_, stage) =>
      gain([0, 1, 2, 3, Infinity].map((n) => shapeAfter(lesson, working, stage, n))),
    );
    const sums = lesson.stages.map((_, sways) => corrected(lesson, working, working.solved ? sways : 0).shape);
    return [...stages, gain(sums)];
  }

  nodeMovement(shape, node) {
    const start = 2 * this.lesson.figure.points.length + 3 * node;
    return shape.slice(start, start + 3);
  }

  /** Where a node's clamp stands, and its clockwise turn. One that stands off its joint swings with the member. */
  clampAt(shape, node) {
    const { figure } = this.lesson;
    const { at, offset } = figure.clamps[node];
    const movement = this.nodeMovement(shape, node);
    const angle = Math.atan(movement[2] / figure.scale);
    return {
      angle,
      centre: moved(moved(moved(at, movement), offset, Math.cos(angle)), rightOf(offset), Math.sin(angle)),
    };
  }

  draw(shape) {
    const { figure, props } = this.lesson;
    const points = figure.points.map((point, index) => moved(point, shape.slice(2 * index, 2 * index + 2)));
    this.lines.forEach((line, bars) => {
      const own = figure.lines.filter(({ bar }) => bar === Boolean(bars));
      set(line, { d: own.map((each) => path(each.points.map((index) => points[index]))).join("") });
    });
    this.clamps.forEach((clamp, node) => {
      const { centre, angle } = this.clampAt(shape, node);
      set(clamp, { transform: `translate(${centre[0]} ${-centre[1]}) rotate(${(angle * 180) / Math.PI})` });
    });
    props.forEach((prop, index) => {
      const [x, y] = moved(prop.at, this.nodeMovement(shape, prop.node));
      set(this.props[index], { transform: `translate(${x} ${-y})` });
    });
  }

  show(context, state, inOneGo) {
    const shape = state.shape.map((value) => value * this.gains[context.step.stage]);
    for (const [name, both] of Object.entries(this.backdrops)) {
      both.forEach((layer) => set(layer, { display: (name === "loaded") !== state.loaded && "none" }));
    }
    this.props.forEach((prop) => set(prop, { display: !state.propped && "none" }));
    this.clamps.forEach((clamp, node) => set(clamp, { class: `clamp ${state.clamps[node]}` }));
    const { kind } = context.step;
    const turns = kind === "balance" || inOneGo ? this.turns(context, shape) : [];
    this.arrows.replaceChildren(...turns, ...(kind === "carry" ? this.carries(context, shape) : []));
    this.glide.to(shape);
    const active = context.release?.nodes.map((node) => this.clamps[node]) ?? [];
    bringIntoView(byId("structure").parentElement, active, { left: BESIDE, right: BESIDE });
  }

  turns({ lesson, release }, shape) {
    return release.nodes.map((node) => {
      const { centre } = this.clampAt(shape, node);
      return svg("path", { d: turnArrow(centre, lesson.sense * release.unbalance[node] < 0) });
    });
  }

  /** An arrow beside each member, toward the end that receives a carry-over. */
  carries({ lesson, release }, shape) {
    const place = (column) => this.clampAt(shape, lesson.columns[column].node).centre;
    return lesson.columns.flatMap(({ far }, column) => {
      if (!release.carried[column]) {
        return [];
      }
      const [from, to] = [place(far), place(column)];
      const right = rightOf(direction(from, to));
      const below = release.carried[far] || right[1] < 0.3 ? right : right.map((value) => -value);
      const at = (share, offset) => moved(between(from, to, share), below, offset);
      const label = at(0.72, 14 + 8 * Math.abs(below[0]));
      const text = svg("text", { x: label[0], y: -label[1] }, `× ${factor(lesson, lesson.columns[far].carry)}`);
      return [svg("path", { d: arrow([at(0.6, 8), at(0.84, 8)]) }), ...(release.nodes.length > 1 ? [] : [text])];
    });
  }
}
