// The Hardy Cross table in hand arithmetic, with the joints released in any order. Moments are whole ticks.

import { largest, sum, whole } from "./numbers.js";

// Rounding can pass the same few ticks to and fro for ever. A table gives up after so many rounds with no gain.
const PATIENCE = 12;

export function unbalances(lesson, stage, moments) {
  return lesson.nodes.map((node, index) =>
    node.released ? sum(node.columns.map((column) => moments[column])) - stage.couples[index] : 0,
  );
}

/** The largest share takes the remainder, so that the joint balances exactly. */
function balance(lesson, nodes, unbalance) {
  const shares = lesson.columns.map(() => 0);
  for (const index of nodes) {
    const node = lesson.nodes[index];
    for (const column of node.columns) {
      shares[column] = whole(-unbalance[index] * lesson.columns[column].factor);
    }
    shares[node.largest] -= unbalance[index] + sum(node.columns.map((column) => shares[column]));
  }
  return shares;
}

function carryOver(lesson, shares) {
  return lesson.columns.map(({ far }) => whole(shares[far] * lesson.columns[far].carry));
}

function nextNodes(lesson, order, unbalance, last) {
  const waiting = lesson.turns.filter((node) => unbalance[node]);
  if (order === "simultaneous") {
    return waiting.sort((a, b) => a - b);
  }
  if (order === "turns") {
    const place = last?.length === 1 ? lesson.turns.indexOf(last[0]) : -1;
    return [waiting.find((node) => lesson.turns.indexOf(node) > place) ?? waiting[0]];
  }
  const most = largest(unbalance);
  return [waiting.find((node) => lesson.nodes[node].pinned) ?? waiting.find((n) => Math.abs(unbalance[n]) === most)];
}

/** The first releases are those `chosen`, each a list of nodes, and the rest follow `order`. */
export function distribute(lesson, stage, order, chosen) {
  const releases = [];
  let moments = stage.fixed;
  let unbalance = unbalances(lesson, stage, moments);
  const start = sum(unbalance.map(Math.abs));
  let least = start;
  let idle = 0;
  while (unbalance.some(Boolean)) {
    const nodes = chosen[releases.length] ?? nextNodes(lesson, order, unbalance, releases.at(-1)?.nodes);
    const shares = balance(lesson, nodes, unbalance);
    const due = carryOver(lesson, shares);
    const spent = idle > PATIENCE * lesson.turns.length;
    const carries = largest(due) > 1 && !spent;
    const carried = carries ? due : due.map(() => 0);
    const balanced = moments.map((value, column) => value + shares[column]);
    moments = balanced.map((value, column) => value + carried[column]);
    const after = unbalances(lesson, stage, moments);
    const left = sum(after.map(Math.abs));
    releases.push({ nodes, unbalance, shares, carried, carries, balanced, moments, left });
    idle = left < least && !spent ? 0 : idle + 1;
    least = Math.min(least, left);
    unbalance = after;
  }
  return { releases, start, total: moments };
}

/** The entries that make up a node's unbalance before a release: all that has reached it since it last balanced. */
export function arrivals(lesson, stage, table, release, node) {
  const { columns } = lesson.nodes[node];
  const last = table.releases.slice(0, release).findLastIndex(({ nodes }) => nodes.includes(node));
  const entries = last < 0 ? columns.map((column) => ({ row: "fixed", column, ticks: stage.fixed[column] })) : [];
  for (let index = Math.max(last, 0); index < release; index += 1) {
    const { carried } = table.releases[index];
    entries.push(...columns.map((column) => ({ row: `carry-${index}`, column, ticks: carried[column] })));
  }
  return { entries: entries.filter(({ ticks }) => ticks), couple: last < 0 ? stage.couples[node] : 0, first: last < 0 };
}

/** Every entry of a column, from its fixed-end moment down. */
export function entriesOf(stage, table, column) {
  const rows = table.releases.flatMap(({ shares, carried }) => [shares[column], carried[column]]);
  return [stage.fixed[column], ...rows].filter(Boolean);
}
