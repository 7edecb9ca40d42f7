// The bending moment diagram, on the tension side, with the form that it is heading for.

import { byId, set, svg } from "./dom.js";
import { between, direction, Glide, moved, path, rightOf, viewBox } from "./geometry.js";
import { fixed, fromTicks, largest, signed } from "./numbers.js";

const TEXT = 8.1;
// A truss's moment can dwarf its columns'. Past this ratio it is drawn to a smaller scale, and the caption says so.
const DWARFS = 3;
const REDUCTIONS = [2, 5, 10, 20, 50, 100, 200, 500, 1000];

/** Sets labels one by one, each in the first of its places that is free. One with no free place is left out. */
class Labels {
  constructor() {
    this.boxes = [];
    this.elements = [];
  }

  add(text, anchors, ways, className) {
    const half = [0.32 * TEXT * text.length + 1, 0.56 * TEXT];
    const clear = (way) => 2 + half[0] * Math.abs(way[0]) + half[1] * Math.abs(way[1]);
    const places = ways.flatMap((way) =>
      anchors.map((anchor) => moved(typeof anchor === "function" ? anchor(half) : anchor, way, clear(way))),
    );
    const apart = (centre, box) =>
      [0, 1].some((axis) => Math.abs(centre[axis] - box.centre[axis]) >= half[axis] + box.half[axis]);
    const centre = places.find((place) => this.boxes.every((box) => apart(place, box)));
    if (centre) {
      this.boxes.push({ centre, half });
      this.elements.push(svg("text", { x: centre[0], y: -centre[1], class: className }, text));
    }
  }
}

export class MomentView {
  /** `working` is any order's, and only sets the scales. `frame` is the structure's view box, to line up with. */
  constructor(lesson, working, frame) {
    const { members, points, lines, amplitude, level } = lesson.figure;
    this.lesson = lesson;
    const early = ({ releases, total }, stage) => [
      lesson.stages[stage].fixed,
      ...releases.slice(0, 3).map((r) => r.moments),
      total,
    ];
    this.scales = working.tables.map((table, stage) => this.scaleFor(early(table, stage), !stage));
    this.scales.push(this.scaleFor([working.tables[0].total, lesson.exact], true));
    const bars = lines.filter(({ bar }) => bar).map((line) => path(line.points.map((index) => points[index])));
    this.diagram = svg("path", { class: "diagram" });
    this.goal = svg("path", { class: "goal" });
    this.labels = svg("g");
    const axes = svg("path", { class: "axes", d: members.map(({ from, to }) => path([from, to])).join("") });
    const own = viewBox(points, [amplitude + 42, amplitude + 12]);
    // Nothing is drawn below the feet of a frame, unless a member lies there.
    const foot = Math.min(...points.map(([, y]) => y));
    const floored = members.some(({ from, to }) => Math.max(from[1], to[1]) < foot + 2 * amplitude);
    own[3] -= floored ? 0 : amplitude / 2;
    set(byId("moments"), { viewBox: (level ? [frame[0], own[1], frame[2], own[3]] : own).join(" ") });
    byId("moments").replaceChildren(
      this.diagram,
      svg("path", { class: "truss", d: bars.join("") }),
      this.goal,
      axes,
      this.labels,
    );
    this.glide = new Glide((heights) => set(this.diagram, { d: this.outline(heights, true) }));
  }

  /** For each member, its bending moment at each of its stations: positive where the right-hand side stretches. */
  bending(moments, loaded) {
    const { figure, spanMoments, sense, decimals } = this.lesson;
    return figure.members.map(({ ends }, member) => {
      const [near, far] = ends.map((column) => sense * fromTicks(moments[column], decimals));
      return spanMoments[member].map(([share, span]) => (loaded ? span : 0) + near * (1 - share) - far * share);
    });
  }

  scaleFor(states, loaded) {
    const { members, amplitude } = this.lesson.figure;
    const diagrams = states.map((moments) => this.bending(moments, loaded));
    const peak = (truss) =>
      largest(diagrams.flatMap((all) => all.filter((_, m) => members[m].truss === truss).map(largest)));
    const ratio = peak(true) / peak(false);
    const dwarfs = Number.isFinite(ratio) && ratio > DWARFS;
    const reduction = dwarfs ? (REDUCTIONS.findLast((times) => times <= ratio) ?? 1) : 1;
    const gain = amplitude / (Math.max(peak(false), peak(true) / reduction) || 1);
    return { reduction, gains: members.map(({ truss }) => (truss ? gain / reduction : gain)) };
  }

  heights(moments, loaded, { gains }) {
    return this.bending(moments, loaded).map((values, member) => values.map((value) => value * gains[member]));
  }

  place(member, share, height) {
    const { from, to } = this.lesson.figure.members[member];
    return moved(between(from, to, share), rightOf(direction(from, to)), height);
  }

  outline(heights, closed) {
    let next = 0;
    const paths = this.lesson.figure.members.map(({ from, to }, member) => {
      const curve = this.lesson.spanMoments[member].map(([share]) => this.place(member, share, heights[next++]));
      return closed ? path([from, ...curve, to], true) : path(curve);
    });
    return paths.join("");
  }

  /** `changed` marks the columns that the step has altered. Without `numbers` no moment is written. */
  show({ working, step }, state, changed, numbers) {
    const scale = this.scales[step.stage];
    const loaded = state.loaded && state.bent;
    const heights = this.heights(state.moments, loaded, scale);
    const goal = working.tables[step.stage]?.total ?? working.final;
    const there = !state.bent || goal.every((ticks, column) => ticks === state.moments[column]);
    set(this.goal, { d: there ? null : this.outline(this.heights(goal, loaded, scale).flat(), false) });
    byId("truss-scale").textContent =
      scale.reduction > 1 && state.bent ? `; trusses at 1/${scale.reduction} scale` : "";
    const labels = new Labels();
    if (numbers) {
      this.labelEnds(labels, state.moments, heights, changed);
    }
    if (numbers && step.kind === "final") {
      this.labelPeaks(labels, scale);
    }
    for (const { name, at } of this.lesson.figure.joints) {
      labels.add(
        name,
        [at],
        [
          [-0.7, -0.7],
          [0.7, -0.7],
          [-0.7, 0.7],
          [0.7, 0.7],
        ],
        "name",
      );
    }
    this.labels.replaceChildren(...labels.elements);
    this.glide.to(heights.flat());
  }

  labelEnds(labels, moments, heights, changed) {
    const ends = this.lesson.figure.members.flatMap((each, member) =>
      each.ends.map((column, side) => ({ column, side, member })),
    );
    const first = (a, b) =>
      changed(b.column) - changed(a.column) || Math.abs(moments[b.column]) - Math.abs(moments[a.column]);
    for (const { column, side, member } of ends.filter((end) => moments[end.column]).sort(first)) {
      const { from, to } = this.lesson.figure.members[member];
      const height = heights[member].at(-side);
      const inward = side ? direction(to, from) : direction(from, to);
      const outward = rightOf(direction(from, to)).map((value) => (height < 0 ? -value : value));
      const tip = this.place(member, side, height);
      // Each label stands over its own member, so that the two at a joint are not confused.
      const inside = (more) => (half) =>
        moved(tip, inward, more + half[0] * Math.abs(inward[0]) + half[1] * Math.abs(inward[1]));
      labels.add(
        signed(this.lesson, moments[column]),
        [1, 10].map(inside),
        [outward],
        changed(column) ? "changed" : "",
      );
    }
  }

  labelPeaks(labels, { gains }) {
    const { figure, spanPeaks, decimals } = this.lesson;
    for (const [member, share, value] of spanPeaks) {
      const { from, to } = figure.members[member];
      const outward = rightOf(direction(from, to)).map((part) => part * Math.sign(value));
      labels.add(
        `peak ${fixed(Math.abs(value), decimals)}`,
        [this.place(member, share, value * gains[member])],
        [outward],
        "",
      );
    }
  }
}
