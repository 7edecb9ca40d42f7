// What practice asks at each step: the right value of each cell, and the wrong values that known slips give.

import { arrivals, entriesOf } from "./distribution.js";
import { factorLine, stiffnessSum } from "./formulas.js";
import { carryProduct, shareProduct, unbalanceSum } from "./narration.js";
import { factor, signed, sum } from "./numbers.js";
import { columnsWhere, ofMoment, ofSum } from "./question.js";
import { correct, final, props, solve } from "./sway-questions.js";
import { titleOf } from "./words.js";

function factors({ lesson }) {
  return columnsWhere(lesson, (column) => lesson.nodes[column.node].released).map((index) => {
    const column = lesson.columns[index];
    const node = lesson.nodes[column.node];
    const others = node.columns.filter((other) => other !== index).map((other) => lesson.columns[other]);
    const rest = stiffnessSum(lesson, node) - column.stiffness;
    const slips = [
      [
        column.plainFactor,
        "That takes every far end as clamped. A member whose far end is pinned is less stiff: use the row K.",
      ],
      ...others.map((other) => [
        other.factor,
        `That is the share of ${other.label}. The stiffer member takes the larger share.`,
      ]),
      [
        column.stiffness / rest,
        `Divide by the sum of all the stiffnesses at ${node.name}, this member’s own included.`,
      ],
      [1 / node.columns.length, "The members share in proportion to their stiffness, not equally."],
      [100 * column.factor, "Give the share as a fraction of 1, not as a percentage."],
    ];
    const overhang = "An overhang turns freely with its joint: it has no stiffness, and takes no share.";
    const shown = factorLine(lesson, index).sides.at(-2);
    return {
      row: "factor",
      column: index,
      name: `distribution factor of ${column.label}`,
      expected: column.factor,
      places: lesson.factorDecimals,
      slack: column.stiffness ? 10 ** -lesson.factorDecimals : 0,
      slips: column.stiffness ? slips : [],
      advice: column.stiffness ? `Divide this end’s K by the sum of K at ${node.name}.` : overhang,
      working: `${shown.top ? `${shown.top} / (${shown.bottom}) = ` : ""}${factor(lesson, column.factor)}`,
    };
  });
}

function fixedEndSlips(lesson, stage, index) {
  const { fixedEnd, far, role } = lesson.columns[index];
  const ticks = stage.fixed[index];
  const only = fixedEnd.notes.length === 1 ? fixedEnd.notes[0] : "";
  const slips = [
    [-ticks, `The size is right, but not the sign: a moment on the member’s end is positive ${lesson.signs}.`],
  ];
  if (role === "overhang") {
    return [...slips, [0, "An overhang is a cantilever: its load has a moment about this end."]];
  }
  const other = `That is the size at the other end, ${lesson.columns[far].label}: the two ends have changed places.`;
  const pinned = "That takes the far end as pinned. Here both ends start clamped, and a pin is released in the table.";
  slips.push([stage.fixed[far], other], [-stage.fixed[far], other]);
  if (only === "uniform load") {
    slips.push([1.5 * ticks, "That is wL²/8. With both ends clamped, a uniform load gives wL²/12."]);
  } else if (only === "central point load") {
    slips.push([2 * ticks, "That is PL/4, the moment in a simple span. With both ends clamped it is PL/8."]);
  }
  return [...slips, [ticks - lesson.columns[far].plainCarry * stage.fixed[far], pinned]];
}

function fixed({ lesson, stage, step }) {
  return columnsWhere(lesson, (column) => !step.stage && column.fixedEnd.asked).map((index) => {
    const { label, role, fixedEnd } = lesson.columns[index];
    const cases = [...new Set(fixedEnd.notes)].join("; ");
    const advice =
      role === "overhang"
        ? "Take moments about this end of everything that acts on the overhang beyond it."
        : `Take both ends as clamped, and ${fixedEnd.notes.length > 1 ? "add the standard cases" : "use the standard case"}: ${cases}.`;
    const ticks = stage.fixed[index];
    const slips = fixedEndSlips(lesson, stage, index);
    const name = `fixed-end moment of ${label}`;
    return ofMoment(lesson, {
      row: "fixed",
      column: index,
      name,
      ticks,
      slack: 1,
      slips,
      advice,
      working: signed(lesson, ticks),
    });
  });
}

function unclamp(context) {
  const { lesson, stage, table, step, release } = context;
  return release.nodes.map((node) => {
    const { entries, couple, first } = arrivals(lesson, stage, table, step.release, node);
    const { name, columns } = lesson.nodes[node];
    const ticks = release.unbalance[node];
    const slips = [
      [
        -ticks,
        "That is the moment that will balance the joint. The unbalance is the plain sum, before its sign is changed.",
      ],
      [ticks + couple, `The couple applied to ${name} is left out: take it from the sum of the end moments.`],
      [ticks + 2 * couple, "The applied couple has been added. The end moments must equal it, so subtract it."],
      ...entries.flatMap((entry) => {
        const which = `${signed(lesson, entry.ticks)} under ${lesson.columns[entry.column].label}`;
        return [
          [ticks - entry.ticks, `The ${which} is left out.`],
          [ticks - 2 * entry.ticks, `The ${which} has been added with the wrong sign.`],
        ];
      }),
    ];
    const what = first ? `everything in the columns of ${name}` : `what has reached ${name} since it last balanced`;
    const advice = `Add ${what}, with the signs${couple ? ", and subtract the applied couple" : ""}.`;
    const working = unbalanceSum(context, node);
    return ofMoment(lesson, {
      row: "unbalance",
      column: columns[0],
      name: `unbalance at ${name}`,
      ticks,
      slips,
      advice,
      working,
    });
  });
}

function balance(context) {
  const { lesson, release } = context;
  return columnsWhere(lesson, (column) => release.nodes.includes(column.node)).map((index) => {
    const column = lesson.columns[index];
    const unbalance = release.unbalance[column.node];
    const ticks = release.shares[index];
    const others = lesson.nodes[column.node].columns.filter((other) => other !== index);
    const slips = [
      [-ticks, `The sign is wrong: a balancing moment is opposite to the unbalance of ${signed(lesson, unbalance)}.`],
      [
        -unbalance,
        `That is the whole balancing moment. ${column.label} takes only its share: multiply by its distribution factor.`,
      ],
      ...others.map((other) => [
        release.shares[other],
        `That uses the distribution factor of ${lesson.columns[other].label}, not of ${column.label}.`,
      ]),
      [-unbalance / (others.length + 1), "The members share by their distribution factors, not equally."],
      [ticks * column.carry, "That is the carry-over. This row takes the share itself."],
    ];
    return ofMoment(lesson, {
      row: `balance-${context.step.release}`,
      column: index,
      name: `balancing moment of ${column.label}`,
      ticks,
      slack: column.factor && column.factor < 1 ? Math.max(1, Math.abs(ticks + unbalance * column.factor) + 0.5) : 0,
      slips: column.factor ? slips : [],
      advice: column.factor
        ? `Change the sign of the unbalance, ${signed(lesson, unbalance)}, and multiply by the distribution factor of ${column.label}.`
        : "An overhang has no stiffness, so it takes no share.",
      working: shareProduct(context, index),
    });
  });
}

function carry(context) {
  const { lesson, release } = context;
  const reached = (column) => column.role === "member" && release.shares[column.far];
  return columnsWhere(lesson, reached).map((index) => {
    const { far, label } = lesson.columns[index];
    const from = lesson.columns[far];
    const [share, ticks] = [release.shares[far], release.carried[index]];
    const neighbours = lesson.nodes[from.node].columns.filter((other) => other !== far);
    const own = `its carry-over factor, ${factor(lesson, from.carry)}`;
    const sign =
      from.carry < 0
        ? `this member’s carry-over factor is negative`
        : "a carry-over keeps the sign of the balancing moment";
    const slips = [
      [-ticks, `The sign is wrong: ${sign}.`],
      [share, `That is the whole balancing moment. Multiply it by ${own}.`],
      [share / 2, `One half is for a uniform member only. Use ${own}.`],
      [
        share * lesson.columns[index].plainCarry,
        `That uses the factor from ${label} to ${from.label}, which is the other direction.`,
      ],
      ...neighbours.map((other) => [
        release.shares[other] * from.carry,
        `That comes from ${lesson.columns[other].label}. A moment carries along its own member, from ${from.label} to ${label}.`,
      ]),
      [
        -release.unbalance[from.node] * from.carry,
        `That carries the whole unbalance. Carry only the share that ${from.label} took.`,
      ],
      [0, `${label} is clamped, so it does receive a carry-over.`],
    ];
    const pinned = `Nothing is carried to a pinned end: the reduced stiffness of ${from.label} already lets ${label} turn.`;
    return ofMoment(lesson, {
      row: `carry-${context.step.release}`,
      column: index,
      name: `carry-over to ${label}`,
      ticks,
      slack: from.carry && !Number.isInteger(share * from.carry) ? 1 : 0,
      slips: from.farPinned ? [] : slips,
      advice: from.farPinned
        ? pinned
        : `Multiply the balancing moment of ${from.label}, ${signed(lesson, share)}, by ${own}.`,
      working: carryProduct(context, index),
    });
  });
}

function total({ lesson, stage, table }) {
  return columnsWhere(lesson, (_, index) => entriesOf(stage, table, index).length).map((index) => {
    const carried = sum(table.releases.map((release) => release.carried[index]));
    const slips = [
      [table.total[index] - stage.fixed[index], "The fixed-end moment is left out: the total starts from it."],
      [table.total[index] - carried, "The carry-overs are left out: add every entry in the column."],
    ];
    return ofSum(
      lesson,
      "total",
      index,
      entriesOf(stage, table, index),
      "Add the column from the FEM down, with the signs.",
      slips,
    );
  });
}

const ASKERS = { factors, fixed, unclamp, balance, carry, total, props, solve, correct, final };

/** An `id` holds the answer, so that a question is asked afresh when another order of release changes it. */
export function questionsAt(context) {
  const { step } = context;
  return (ASKERS[step.kind]?.(context) ?? []).map((question) => ({
    ...question,
    id: [step.stage, step.kind, step.release ?? step.sway, question.column, question.expected].join("/"),
  }));
}

export function prompt({ lesson, step, release }) {
  const which = release && (release.nodes.length > 6 ? "every joint" : titleOf(lesson, release.nodes));
  const several = lesson.props.length > 1;
  return {
    factors: `Fill in the distribution factors from the stiffnesses K, to ${lesson.factorDecimals} decimals.`,
    fixed: `Fill in the fixed-end moments of the loads in the drawing, with both ends clamped and ${lesson.signs} positive.`,
    unclamp: `Unclamp ${which}: what is the unbalance?`,
    balance: `Let ${which} turn: fill in the balancing moments.`,
    carry: "Carry over to the far ends, and write 0 where nothing arrives.",
    total: "Every joint is balanced: add up each column.",
    props: `Find the force in ${several ? "each" : "the"} prop from the totals.`,
    solve: `How much of ${several ? "each trial sway leaves every" : "the trial sway leaves the"} prop with no force?`,
    correct: `Scale the moments of sway ${step.sway + 1} by its factor.`,
    final: "Add the no-sway moments and the corrections to find the final moments.",
  }[step.kind];
}
