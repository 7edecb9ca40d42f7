// A lesson as a list of steps, and the state of the structure at each.

import { unbalances } from "./distribution.js";
import { fromTicks } from "./numbers.js";

export const SETUP = ["intro", "clamp", "factors"];

/** A step has a kind and a stage, and may have the number of a release or of a sway. */
export function stepsOf(lesson, working) {
  const steps = SETUP.map((kind) => ({ kind, stage: 0 }));
  working.tables.forEach((table, stage) => {
    steps.push({ kind: "fixed", stage });
    table.releases.forEach(({ carries }, release) => {
      const kinds = ["unclamp", "balance", ...(carries ? ["carry"] : [])];
      steps.push(...kinds.map((kind) => ({ kind, stage, release })));
    });
    steps.push({ kind: "total", stage }, ...(lesson.props.length ? [{ kind: "props", stage }] : []));
  });
  const stage = working.factors.length ? lesson.stages.length : 0;
  if (!working.solved) {
    return [...steps, { kind: "unsolved", stage: stage - 1 }];
  }
  if (stage) {
    steps.push({ kind: "solve", stage }, ...working.factors.map((_, sway) => ({ kind: "correct", stage, sway })));
  }
  return [...steps, { kind: "final", stage }];
}

/** How many of its stage's releases have been balanced by this step. */
export function releasesDone(working, step) {
  if (step.release !== undefined) {
    return step.release + (step.kind === "unclamp" ? 0 : 1);
  }
  return [...SETUP, "fixed"].includes(step.kind) ? 0 : (working.tables[step.stage]?.releases.length ?? 0);
}

function plus(values, times, more) {
  return values.map((value, index) => value + times * more[index]);
}

/** The deflected shape of a stage after its first `count` releases. */
export function shapeAfter(lesson, working, stage, count = Infinity) {
  const { shape, amount } = lesson.stages[stage];
  const taken = lesson.nodes.map(() => 0);
  for (const { nodes, unbalance } of working.tables[stage].releases.slice(0, count)) {
    for (const node of nodes) {
      taken[node] -= lesson.sense * fromTicks(unbalance[node], lesson.decimals);
    }
  }
  const start = shape ?? lesson.figure.perSway[stage - 1].map((value) => value * amount);
  return taken.reduce((so, moment, node) => (moment ? plus(so, moment, lesson.figure.perRelease[node]) : so), start);
}

/** The no-sway stage with the first `count` corrections added. */
export function corrected(lesson, working, count) {
  let shape = shapeAfter(lesson, working, 0);
  let moments = working.tables[0].total;
  working.factors.slice(0, count).forEach((k, sway) => {
    shape = plus(shape, k, shapeAfter(lesson, working, sway + 1));
    moments = plus(moments, 1, working.corrections[sway]);
  });
  return { shape, moments };
}

/** Each node's clamp: "none", "holding" an unbalance, "resting" with none, or "open". */
function clampsAt(lesson, working, step, unbalance) {
  const releases = working.tables[step.stage]?.releases ?? [];
  const open = ["unclamp", "balance"].includes(step.kind) ? releases[step.release].nodes : [];
  const clamped = ["clamp", "factors", "fixed", "unclamp", "balance", "carry"].includes(step.kind);
  return lesson.nodes.map((node, index) => {
    if (!node.released || !clamped) {
      return "none";
    }
    // Nothing is carried to a pinned end, so once it is balanced it needs no clamp.
    if (open.includes(index) || (node.pinned && !unbalance[index] && !SETUP.includes(step.kind))) {
      return "open";
    }
    return unbalance[index] ? "holding" : "resting";
  });
}

function momentsAt(lesson, working, step) {
  const { releases } = working.tables[step.stage];
  const last = releases[releasesDone(working, step) - 1];
  return step.kind === "balance" ? last.balanced : (last?.moments ?? lesson.stages[step.stage].fixed);
}

export function stateAt(lesson, working, step) {
  const stage = lesson.stages[step.stage];
  const unbalance = lesson.nodes.map(() => 0);
  const propped = !["intro", "final"].includes(step.kind);
  let state;
  if (SETUP.includes(step.kind)) {
    state = { shape: stage.shape.map(() => 0), moments: stage.fixed.map(() => 0), unbalance, bent: false };
  } else if (stage) {
    const moments = momentsAt(lesson, working, step);
    const shape = shapeAfter(lesson, working, step.stage, releasesDone(working, step));
    state = { shape, moments, unbalance: unbalances(lesson, stage, moments), bent: true };
  } else {
    const count = { solve: 0, correct: step.sway + 1, final: Infinity }[step.kind];
    state = { ...corrected(lesson, working, count), unbalance, bent: true };
  }
  const loaded = !stage || step.stage === 0;
  return { ...state, loaded, propped, clamps: clampsAt(lesson, working, step, state.unbalance) };
}
