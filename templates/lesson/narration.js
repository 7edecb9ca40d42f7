// The sentence that gives each step with its numbers.

import { arrivals } from "./distribution.js";
import { added, bracketed, factor, fromTicks, largest, MINUS, moment, short, signed, sum, whole } from "./numbers.js";
import { capital, counted, heading, listed, namesOf, titleOf, turning } from "./words.js";

// A sentence that would list more than this gives a summary, and leaves the numbers to the table.
const MOST_LISTED = 6;

function few(items, instead) {
  return items.length > MOST_LISTED ? instead : listed(items);
}

function intro({ lesson }) {
  if (!lesson.turns.length) {
    return "No joint of this structure is free to turn, so its table will be short: press Next to see why.";
  }
  const which =
    lesson.turns.length > MOST_LISTED
      ? "the joints"
      : titleOf(
          lesson,
          lesson.turns.toSorted((a, b) => a - b),
        );
  const sway = lesson.props.length ? " or how far the structure moves" : "";
  return `We do not know how far ${which} will turn under load${sway}, so we shall hold everything still and then let go, a little at a time.`;
}

function clamp({ lesson }) {
  const nodes = lesson.turns.toSorted((a, b) => a - b);
  const where = nodes.length > MOST_LISTED ? `all ${nodes.length} joints that can turn` : titleOf(lesson, nodes);
  const clamps = nodes.length ? `Clamp ${where} against turning` : "No joint needs a clamp";
  const places = lesson.props.map(({ joint, axis }) => `${joint} ${axis === "x" ? "sideways" : "vertically"}`);
  const props = places.length ? `, and prop ${few(places, `the frame in ${places.length} places`)}` : "";
  return `${clamps}${props}: each member can now be worked alone, with its ends fixed.`;
}

function factors({ lesson }) {
  const shared = lesson.nodes.find((node) => node.columns.filter((c) => lesson.columns[c].factor).length > 1);
  if (!shared) {
    return lesson.turns.length
      ? "Where only one member resists a joint’s turning, it takes all of the unbalance: its distribution factor is 1."
      : "A fixed support takes whatever moment reaches it and shares none out, so every distribution factor is 0.";
  }
  const shares = shared.columns.map(
    (c) => `${lesson.columns[c].label} takes ${factor(lesson, lesson.columns[c].factor)}`,
  );
  return `The members at a joint share its unbalance in proportion to their stiffness K: at ${shared.name}, ${listed(shares)}.`;
}

function movement(lesson, amount) {
  const size = short(Math.abs(amount), lesson.figures);
  return lesson.relative ? `${size}/${lesson.relative}` : `${size} ${lesson.units.length}`;
}

function trialSway({ lesson, stage, step }) {
  const prop = lesson.props[step.stage - 1];
  const move = `Take the loads off, clamp the joints and move the prop at ${prop.joint} ${heading(prop, 1)}`;
  const amount = `by Δ = ${movement(lesson, stage.amount)}`;
  const most = stage.fixed.findIndex((ticks) => Math.abs(ticks) === largest(stage.fixed));
  if (!stage.fixed[most]) {
    return `${move} ${amount}: no member bends, so there are no fixed-end moments.`;
  }
  const round = `${signed(lesson, stage.fixed[most])} at ${lesson.columns[most].label}`;
  return `${move} ${amount}, a trial amount chosen to give a round fixed-end moment, ${round}.`;
}

function fixed(context) {
  const { lesson, stage, step, table, practising } = context;
  if (step.stage) {
    return trialSway(context);
  }
  const unbalance = table.releases[0]?.unbalance ?? [];
  const held = unbalance.flatMap((ticks, n) => (ticks ? [`${signed(lesson, ticks)} at ${lesson.nodes[n].name}`] : []));
  const ends = stage.fixed.some(Boolean)
    ? "the members take their fixed-end moments"
    : "no member’s end takes a moment";
  // In practice the unbalances are the next questions.
  const count = `${counted(held.length, "joint")} out of balance`;
  const left = held.length ? `the clamps hold ${practising ? count : few(held, count)}` : "no joint is out of balance";
  return `Apply the loads: ${ends}, and ${left}.`;
}

/** A node's unbalance as the sum that gives it. */
export function unbalanceSum({ lesson, stage, table, step, release }, node) {
  const { entries, couple } = arrivals(lesson, stage, table, step.release, node);
  const ends = added(entries.map(({ ticks }) => moment(lesson, ticks)));
  const less = couple ? ` ${MINUS} ${bracketed(moment(lesson, couple))}` : "";
  const total = signed(lesson, release.unbalance[node]);
  const shown = (entries.length > 1 || couple) && entries.length <= MOST_LISTED;
  return shown ? `${ends}${less} = ${total}` : total;
}

function unclamp(context) {
  const { lesson, stage, table, step, release } = context;
  if (release.nodes.length > 1) {
    const each = release.nodes.map(
      (node) => `${signed(lesson, release.unbalance[node])} at ${lesson.nodes[node].name}`,
    );
    const amounts = few(each, `as much as ${moment(lesson, largest(release.unbalance))}`);
    return `Unclamp ${few(release.nodes, "") ? titleOf(lesson, release.nodes) : "every joint"} together: they are out of balance by ${amounts}.`;
  }
  const [node] = release.nodes;
  const { first, couple } = arrivals(lesson, stage, table, step.release, node);
  const own = couple ? "its end moments, less the couple applied to it," : "its end moments";
  const cause = first ? `${own} leave` : "what has been carried to it since it last balanced leaves";
  return `Unclamp ${lesson.nodes[node].title}: ${cause} an unbalance of ${unbalanceSum(context, node)} ${lesson.units.moment}.`;
}

export function shareProduct({ lesson, release }, index) {
  const column = lesson.columns[index];
  const opposite = -release.unbalance[column.node];
  const product = whole(column.factor * opposite);
  const remainder =
    product === release.shares[index] ? "" : ` (written ${signed(lesson, release.shares[index])}, to balance)`;
  return `${factor(lesson, column.factor)} × ${bracketed(moment(lesson, opposite))} = ${signed(lesson, product)}${remainder}`;
}

export function carryProduct({ lesson, release }, index) {
  const { far } = lesson.columns[index];
  const share = bracketed(moment(lesson, release.shares[far]));
  return `${factor(lesson, lesson.columns[far].carry)} × ${share} = ${signed(lesson, release.carried[index])}`;
}

function nothingCarried({ lesson, release }) {
  const due = lesson.columns.some((column, index) => column.carry && release.shares[index]);
  return due ? "what would carry over is too small to matter" : "nothing carries over";
}

function balance(context) {
  const { lesson, release } = context;
  const ending = release.carries ? "." : `; ${nothingCarried(context)}.`;
  if (release.nodes.length > 1) {
    const most = release.shares.findIndex((ticks) => Math.abs(ticks) === largest(release.shares));
    const example = `${lesson.columns[most].label} takes ${shareProduct(context, most)}`;
    return `Each joint turns until it balances, and its members share the opposite of its unbalance: ${example}, and so on${ending}`;
  }
  const node = lesson.nodes[release.nodes[0]];
  const opposite = -release.unbalance[release.nodes[0]];
  const sharing = node.columns.filter((column) => lesson.columns[column].factor);
  const turns = `${capital(node.title)} turns ${turning(lesson, opposite)} until it balances`;
  if (sharing.length === 1) {
    return `${turns}: ${lesson.columns[sharing[0]].label} takes the whole ${signed(lesson, opposite)}${ending}`;
  }
  const shares = sharing.map((column) => `${lesson.columns[column].label} takes ${shareProduct(context, column)}`);
  return `${turns}, which needs ${signed(lesson, opposite)}: ${listed(shares)}${ending}`;
}

function carry(context) {
  const { lesson, release } = context;
  const ends = release.carried.flatMap((ticks, column) => (ticks ? [column] : []));
  const each = ends.map((column) => `${carryProduct(context, column)} to ${lesson.columns[column].label}`);
  const amounts = each.length > 3 ? `${each[0]}, and so on for ${counted(each.length - 1, "more end")}` : listed(each);
  if (release.nodes.length > 1) {
    return `Clamp the joints again; their turning has bent the far ends too, so carry over ${amounts}.`;
  }
  const node = lesson.nodes[release.nodes[0]];
  const pinned = node.columns
    .filter((c) => lesson.columns[c].farPinned)
    .map((c) => lesson.columns[lesson.columns[c].far]);
  const none = pinned.length ? `, but nothing to the pinned end ${listed(pinned.map(({ label }) => label))}` : "";
  const start = node.pinned ? `Leave ${node.name} free from now on` : `Clamp ${node.name} again`;
  return `${start}; its turning has bent the far end${ends.length > 1 ? "s" : ""} too, so carry over ${amounts}${none}.`;
}

/** A release that the student has picked is made in one go. */
function wholeRelease(context) {
  const { lesson, release } = context;
  const [node] = release.nodes;
  const entries = (row) =>
    row.flatMap((ticks, c) => (ticks ? [`${signed(lesson, ticks)} to ${lesson.columns[c].label}`] : []));
  const carried = release.carries ? `carries over ${listed(entries(release.carried))}` : nothingCarried(context);
  const unbalance = `${capital(lesson.nodes[node].title)}, out of balance by ${signed(lesson, release.unbalance[node])}`;
  const shares = listed(entries(release.shares));
  return `${unbalance}, turns ${turning(lesson, -release.unbalance[node])}: that adds ${shares}, and ${carried}.`;
}

function total({ lesson, table }) {
  if (!table.releases.length) {
    return "There is nothing to distribute: no joint is out of balance, so the fixed-end moments are the totals.";
  }
  const { columns, name } = lesson.nodes[table.releases.at(-1).nodes[0]];
  const ends = listed(columns.map((c) => `${signed(lesson, table.total[c])} for ${lesson.columns[c].label}`));
  const count = counted(table.releases.length, "release");
  return `After ${count} every joint is balanced and the clamps can come off: add up each column, which at ${name} gives ${ends}.`;
}

function props({ lesson, table, step }) {
  const forces = lesson.props.map((prop, index) => {
    const force = table.forces[index];
    const size = force
      ? `${short(Math.abs(force), lesson.figures)} ${lesson.units.force} ${heading(prop, force)}`
      : "nothing";
    return `${size} at ${prop.joint}`;
  });
  const [subject, they] = forces.length > 1 ? ["the props push", "they"] : ["the prop pushes", "it"];
  const pushes = `${subject} ${few(forces, "as listed under the table")}`;
  if (step.stage) {
    return `To hold this trial sway, ${pushes}.`;
  }
  if (lesson.stages.length > 1) {
    return `The joints balance, but ${pushes}: the real structure has no prop, so it must sway.`;
  }
  const carried = table.forces.some(Boolean) ? `${pushes}, which is only rounding` : "no prop carries any force";
  return `By statics ${carried}, so ${they} can be taken away: there is no sway.`;
}

function solve({ lesson, working }) {
  if (working.factors.length > 1) {
    const each = working.factors.map((k, sway) => `${short(k, lesson.figures)} of sway ${sway + 1}`);
    return `Add just enough of each trial sway to leave every prop with no force: ${few(each, "the factors are under the table")}.`;
  }
  const [loaded, swayed] = working.tables.map(({ forces }) => short(forces[0], lesson.figures));
  const k = short(working.factors[0], lesson.figures);
  return `Add just enough of the trial sway to leave the prop with no force: ${added([loaded, swayed])} k = 0, so k = ${k}.`;
}

export function correctionProduct({ lesson, working, step }, column) {
  const swayed = bracketed(moment(lesson, working.tables[step.sway + 1].total[column]));
  const k = short(working.factors[step.sway], lesson.figures);
  return `${k} × ${swayed} = ${signed(lesson, working.corrections[step.sway][column])}`;
}

function correct(context) {
  const { lesson, working, step } = context;
  const prop = lesson.props[step.sway];
  const amount = working.factors[step.sway] * lesson.stages[step.sway + 1].amount;
  const row = working.corrections[step.sway];
  const most = row.findIndex((ticks) => Math.abs(ticks) === largest(row));
  const moves = `Let the prop at ${prop.joint} move ${movement(lesson, amount)} ${heading(prop, amount)}`;
  if (!row[most]) {
    return `${moves}, which changes no moment.`;
  }
  return `${moves}: that adds ${correctionProduct(context, most)} to ${lesson.columns[most].label}, and likewise to every end.`;
}

function final({ lesson, working }) {
  const gap = largest(working.final.map((ticks, column) => ticks - whole(lesson.exact[column])));
  const share = short((100 * gap) / (largest(lesson.exact) || Infinity), 1);
  const size = `${short(fromTicks(gap, lesson.decimals), 4)} ${lesson.units.moment}`;
  const ofPeak = largest(lesson.exact) >= 1 ? ` (${share} % of the largest)` : "";
  const agrees = gap
    ? `rounding leaves them within ${size}${ofPeak} of the exact ones`
    : "they match the exact ones to the last digit";
  const start = working.factors.length
    ? "The props now carry nothing, so the sums are the final moments"
    : "These are the final moments";
  const orders =
    sum(working.tables.map(({ releases }) => releases.length)) > 1 ? ", and any order of release leads here" : "";
  return `${start}: ${agrees}${orders}.`;
}

function unsolved() {
  return "With so few digits the equations for the sway factors have no solution: make the lesson again with more decimals.";
}

const SENTENCES = {
  intro,
  clamp,
  factors,
  fixed,
  unclamp,
  balance,
  carry,
  total,
  props,
  solve,
  correct,
  final,
  unsolved,
};

export function sentence(context, inOneGo) {
  return (inOneGo ? wholeRelease : SENTENCES[context.step.kind])(context);
}

/** Why a node cannot be released now. */
export function refusal(lesson, index) {
  const node = lesson.nodes[index];
  if (node.released) {
    return `${capital(node.title)} is balanced, so releasing it would change nothing.`;
  }
  const why = node.held
    ? "is a fixed support, which takes any moment"
    : "belongs to an overhang, whose moments come from statics";
  return `${namesOf(lesson, [index])} ${why}: it is never released.`;
}
