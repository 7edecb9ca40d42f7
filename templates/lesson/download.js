// The student's working so far, as a CSV file that hardy check reads.

import { MINUS, read } from "./numbers.js";
import { correctionRows, stageRows } from "./rows.js";

/** A spreadsheet would run text that starts like a formula. A leading space stops it, and is not read. */
function field(text) {
  const inert = /^[=+\-@]/.test(text) && !Number.isFinite(Number(text)) ? ` ${text}` : text;
  return /[",\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function header(lesson) {
  const joints = lesson.columns.map(({ joint }) => joint);
  return [
    ["Joint", ...joints.map((joint, index) => (joints.indexOf(joint) === index ? joint : ""))],
    ["End", ...lesson.columns.map(({ label }) => label)],
  ];
}

/** A cell that is still open holds whatever the student last tried in it, and never its answer. */
function written(session, here, key, column, text) {
  const question = here && session.open.find((open) => open.row === key && open.column === column);
  if (!question) {
    return text.replace(MINUS, "-").replace(/^\+/, "");
  }
  return String(read(session.answers.get(question.id)?.text ?? "")?.value ?? "");
}

function lines(session, here, rows) {
  const all = rows.map(({ key, label, cells }) => [
    label,
    ...cells.map(({ text }, c) => written(session, here, key, c, text)),
  ]);
  return all.filter((line) => line.slice(1).some(Boolean));
}

function stageLines(session, stage) {
  const { lesson, working } = session;
  const here = session.step.stage === stage;
  const step = here ? session.step : { kind: "props", stage };
  const unusual = lesson.columns.some(({ plainCarry }) => ![0, 0.5].includes(plainCarry));
  const left = ["stiffness", "couple", ...(unusual ? [] : ["carry-factor"])];
  const rows = stageRows(lesson, working, step).filter(({ key }) => !left.includes(key));
  const table = [...header(lesson), ...lines(session, here, rows)];
  if (lesson.stages.length === 1) {
    return [[], ...table];
  }
  const forces = lesson.props.map(({ joint, axis }, prop) => [
    `Prop force at ${joint} (${axis})`,
    written(session, here, "line", prop, String(working.tables[stage].forces[prop])),
  ]);
  const found = step.kind === "props" ? forces.filter(([, force]) => force) : [];
  return [[], [stage ? `Sway ${stage}` : "No-sway stage"], ...table, ...found];
}

function correctionLines(session) {
  const { lesson, working, step } = session;
  const factors = working.factors.map((k, sway) => [
    `Sway factor ${sway + 1}`,
    written(session, true, "line", sway, String(k)),
  ]);
  const rows = correctionRows(lesson, working, step)
    .slice(working.factors.length)
    .map((row, index) => (row.kind === "correction" ? { ...row, label: `Correction ${index}` } : row));
  const added = rows.length > 1 ? [[], ["Superposition"], ...header(lesson), ...lines(session, true, rows)] : [];
  return [[], ...factors.filter(([, k]) => k), ...added];
}

export function workAsCsv(session) {
  const { lesson, step } = session;
  const rows = [
    [lesson.title || "Moment distribution"],
    [`Moments in ${lesson.units.moment}; ${lesson.signs} positive`],
    ...(lesson.namesCases ? [[`Load case ${lesson.name}`]] : []),
    ...lesson.stages.slice(0, step.stage + 1).flatMap((_, stage) => stageLines(session, stage)),
    ...(step.stage === lesson.stages.length ? correctionLines(session) : []),
  ];
  return rows.map((row) => `${row.map(field).join(",")}\n`).join("");
}

export function download(session) {
  const link = document.createElement("a");
  // The byte-order mark tells a spreadsheet that the file is UTF-8.
  link.href = URL.createObjectURL(new Blob(["\ufeff", workAsCsv(session)], { type: "text/csv" }));
  link.download = `${session.lesson.file}-table.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
