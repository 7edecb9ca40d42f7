// The rows of the table as they stand at a step. A row has a key, a label and cells; a cell has its text.

import { arrivals } from "./distribution.js";
import { factor, fixed, moment, short, signed } from "./numbers.js";
import { releasesDone, SETUP } from "./steps.js";
import { counted, namesOf, ORDERS, stageName } from "./words.js";

function row(key, label, texts, kind = key) {
  return { key, label, kind, cells: texts.map((text) => ({ text })) };
}

function momentRow(lesson, key, label, ticks, kind) {
  return row(
    key,
    label,
    ticks.map((value) => signed(lesson, value)),
    kind,
  );
}

/** One cell for each node, across all its columns. */
function nodeRow(lesson, key, label, texts) {
  const cells = lesson.columns.map(() => null);
  lesson.nodes.forEach(({ columns }, node) => {
    cells[columns[0]] = { text: texts[node], span: columns.length };
  });
  return { key, label, kind: key, cells };
}

function headRows(lesson) {
  const { columns, nodes, relative } = lesson;
  const where = (text) => columns.map((column) => (nodes[column.node].released ? text(column) : ""));
  const shown = (value) => (Number.isInteger(value) ? String(value) : fixed(value, lesson.factorDecimals));
  return [
    row(
      "stiffness",
      relative ? `K (× ${relative})` : "K",
      columns.map((column) => column.stiffnessText),
      "constant",
    ),
    row(
      "factor",
      "DF",
      columns.map((column) => shown(column.factor)),
      "constant",
    ),
    row(
      "carry-factor",
      "COF",
      where((column) => factor(lesson, column.carry)),
      "constant last",
    ),
  ];
}

function releaseRows(lesson, release, index, withCarry) {
  const names = release.nodes.length === 1 ? ` ${namesOf(lesson, release.nodes)}` : "";
  const blanks = (ticks) => ticks.map((value) => (value ? signed(lesson, value) : ""));
  const rows = [row(`balance-${index}`, `Balance${names}`, blanks(release.shares), "balance")];
  for (const column of release.nodes.flatMap((node) => lesson.nodes[node].columns)) {
    rows[0].cells[column].ruled = true;
  }
  if (withCarry && release.carries) {
    rows.push(row(`carry-${index}`, "Carry-over", blanks(release.carried), "carry"));
    rows[1].cells.forEach((cell, column) => {
      cell.arrow = cell.text && (lesson.columns[column].far < column ? "right" : "left");
    });
  }
  return rows;
}

export function stageRows(lesson, working, step) {
  if (["intro", "clamp"].includes(step.kind)) {
    return [];
  }
  const [stage, table] = [lesson.stages[step.stage], working.tables[step.stage]];
  const rows = headRows(lesson);
  if (step.kind === "factors") {
    return rows;
  }
  if (stage.couples.some(Boolean)) {
    rows.push(
      nodeRow(
        lesson,
        "couple",
        "Applied couple",
        stage.couples.map((ticks) => (ticks ? signed(lesson, ticks) : "")),
      ),
    );
  }
  rows.push(momentRow(lesson, "fixed", "FEM", stage.fixed));
  table.releases.slice(0, releasesDone(working, step)).forEach((release, index) => {
    rows.push(...releaseRows(lesson, release, index, index !== step.release || step.kind === "carry"));
  });
  const summed = step.kind !== "fixed" && step.release === undefined;
  return summed ? [...rows, momentRow(lesson, "total", "Total", table.total)] : rows;
}

export function correctionRows(lesson, working, step) {
  const count = { solve: 0, correct: step.sway + 1, final: Infinity }[step.kind];
  const scaled = working.corrections.slice(0, count).map((ticks, sway) => {
    const label = `${short(working.factors[sway], lesson.figures)} × sway ${sway + 1}`;
    return momentRow(lesson, `correction-${sway}`, label, ticks, "correction");
  });
  const totals = working.tables.map(({ total }, stage) =>
    momentRow(
      lesson,
      `stage-${stage}`,
      stage ? `Trial sway ${stage}` : stageName(lesson, 0),
      total,
      stage ? "constant" : "fixed",
    ),
  );
  totals.at(-1).kind = "constant last";
  const final = step.kind === "final" ? [momentRow(lesson, "final", "Final", working.final, "total")] : [];
  return [...totals.slice(1), totals[0], ...scaled, ...final];
}

function comparisonRows(session) {
  const { lesson, comparisons, working } = session;
  const exact = momentRow(lesson, "exact", "Exact", lesson.exact);
  const orders = comparisons.map(({ label, final, releases }, index) => ({
    ...momentRow(lesson, `order-${index}`, label, final, "order"),
    note: counted(releases, label === ORDERS.simultaneous ? "cycle" : "release"),
  }));
  return working.releases > 1 ? [exact, ...orders] : [exact];
}

/** Under the table while it runs. In practice they would give the answers away, so only what is known is shown. */
function runningRows(session, state) {
  const { lesson, step, release } = session.context;
  if (step.kind !== "fixed" && !release) {
    return [];
  }
  const texts = lesson.nodes.map((node, index) => {
    const active = release?.nodes.includes(index);
    if (active && step.kind === "balance") {
      return `${signed(lesson, release.unbalance[index])}${session.open.length ? "" : " → 0"}`;
    }
    const known = node.released && (!session.practising || (active && step.kind === "unclamp"));
    const ticks = active && step.kind === "unclamp" ? release.unbalance[index] : state.unbalance[index];
    return known ? signed(lesson, ticks).replace(moment(lesson, 0), (zero) => (ticks ? zero : "0")) : "";
  });
  const unbalance = nodeRow(lesson, "unbalance", "Unbalance", texts);
  const sums = momentRow(lesson, "so-far", "Sum so far", state.moments);
  return session.practising ? [unbalance] : [sums, unbalance];
}

/** The cells that a step reads and those that it writes, as [row, column, role]. */
function involved(session) {
  const { lesson, stage, table, step, release, working } = session.context;
  const all = (key, role, test = () => true) => lesson.columns.flatMap((c, i) => (test(c, i) ? [[key, i, role]] : []));
  const active = (column) => release.nodes.includes(column.node);
  const free = (column) => lesson.nodes[column.node].released;
  const sends = (column) => release.carried[column.far];
  const [balance, carry] = [`balance-${step.release}`, `carry-${step.release}`];
  const balancing = () => [...all("factor", "source", active), ...all(balance, "result", active)];
  const carrying = () => all(carry, "result", (_, index) => release.carried[index]);
  if (session.inOneGo) {
    return [...balancing(), ...carrying()];
  }
  const cells = {
    factors: () => [...all("stiffness", "source", free), ...all("factor", "result", free)],
    fixed: () => all("fixed", "result", (_, index) => stage.fixed[index]),
    unclamp: () => [
      ...release.nodes.flatMap((node) =>
        arrivals(lesson, stage, table, step.release, node).entries.map((e) => [e.row, e.column, "source"]),
      ),
      ...all(
        "couple",
        "source",
        (column) => active(column) && arrivals(lesson, stage, table, step.release, column.node).couple,
      ),
      ...all("unbalance", "result", active),
    ],
    balance: () => [...balancing(), ...all("unbalance", "source", active)],
    carry: () => [...all("carry-factor", "source", sends), ...all(balance, "source", sends), ...carrying()],
    total: () => all("total", "result"),
    props: () =>
      lesson.props.flatMap(({ terms }) => terms.flatMap(({ columns }) => columns.map((c) => ["total", c, "source"]))),
    correct: () => [...all(`stage-${step.sway + 1}`, "source"), ...all(`correction-${step.sway}`, "result")],
    final: () => all(working.factors.length ? "final" : "total", "result"),
  };
  return cells[step.kind]?.() ?? [];
}

/** The `body` and the `foot` of the table, with cells marked, and questions put in place of their answers. */
export function tableAt(session, state) {
  const { lesson, working, step, stage } = session.context;
  const body = (stage ? stageRows : correctionRows)(lesson, working, step);
  if (step.kind === "final" && !session.open.length) {
    body.push(...comparisonRows(session));
  }
  const foot = SETUP.includes(step.kind) ? [] : runningRows(session, state);
  const byKey = new Map([...body, ...foot].map((line) => [line.key, line]));
  const amend = (key, column, changes) => Object.assign(byKey.get(key)?.cells[column] ?? {}, changes);
  for (const [key, column, role] of involved(session)) {
    amend(key, column, { role });
  }
  for (const question of session.questions) {
    const answer = session.answers.get(question.id);
    const right = answer?.done && answer.outcome !== "shown";
    amend(question.row, question.column, answer?.done ? { right } : { question, text: "", arrow: "", role: "" });
  }
  return { body, foot };
}
