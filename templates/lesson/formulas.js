// Lines of working that depend on the order of release. Each is its sides, which are equal, and a note.

import { added, bracketed, factor, MINUS, moment, short, sum } from "./numbers.js";
import { factorSymbol, forceSymbol } from "./words.js";

export function stiffnessSum(lesson, node) {
  return sum(node.columns.map((column) => lesson.columns[column].stiffness));
}

export function factorLine(lesson, index) {
  const column = lesson.columns[index];
  const sharing = lesson.nodes[column.node].columns.map((c) => lesson.columns[c]).filter((c) => c.stiffness);
  const symbol = { symbol: "DF", sub: column.label, upright: true };
  if (!column.stiffness) {
    return { sides: [symbol, "0"], note: "an overhang does not resist turning" };
  }
  if (sharing.length === 1) {
    return { sides: [symbol, "1"], note: "nothing else here resists turning" };
  }
  const share = { top: column.stiffnessText, bottom: added(sharing.map((c) => c.stiffnessText)) };
  const exact = column.stiffness / stiffnessSum(lesson, lesson.nodes[column.node]);
  const adjusted = Math.abs(exact - column.factor) > 0.501 * 10 ** -lesson.factorDecimals;
  const formula = { top: { symbol: "K" }, bottom: ["Σ", { symbol: "K" }] };
  return {
    sides: [symbol, formula, share, factor(lesson, column.factor)],
    note: adjusted ? "rounded to add to 1" : "",
  };
}

/** A prop's force as a sum, with the moments written by `write`. */
function forceSum(lesson, stage, prop, write) {
  const parts = lesson.props[prop].terms.flatMap((term, index) => {
    const sign = term.factor < 0 ? ` ${MINUS} ` : " + ";
    const moments = write(term.columns);
    const body = term.divides ? { top: moments, bottom: term.text } : [term.text, " × (", moments, ")"];
    return [index ? sign : sign.trim().replace("+", ""), body];
  });
  const direct = lesson.stages[stage].direct[prop];
  const text = short(direct, lesson.figures + 2);
  if (!parts.length) {
    return text;
  }
  return direct ? [...parts, added(["", text])] : parts;
}

export function forceLine(lesson, working, stage, prop) {
  const { total, forces } = working.tables[stage];
  const symbols = (columns) =>
    columns.flatMap((c, i) => [i ? " + " : "", { symbol: "M", sub: lesson.columns[c].label }]);
  const numbers = (columns) => added(columns.map((column) => moment(lesson, total[column])));
  const { byShears, joint, terms } = lesson.props[prop];
  const sums = terms.length ? [forceSum(lesson, stage, prop, symbols), forceSum(lesson, stage, prop, numbers)] : [];
  const source = stage ? "springs and stretching" : "the loads";
  const last = lesson.stages[stage].direct[prop] ? `; ${terms.length ? "the last term is " : ""}from ${source}` : "";
  return {
    sides: [forceSymbol(lesson, prop, stage), ...sums, `${short(forces[prop], lesson.figures)} ${lesson.units.force}`],
    note: `prop at ${joint}, ${byShears ? "by shears" : "by virtual work"}${last}`,
  };
}

export function equationLines(lesson, working) {
  const [loaded, ...swayed] = working.tables;
  return lesson.props.map((prop, index) => {
    const terms = swayed.flatMap(({ forces }, sway) =>
      forces[index] ? [added(["", short(forces[index], lesson.figures)]), "\u00a0", factorSymbol(lesson, sway)] : [],
    );
    return { sides: [[short(loaded.forces[index], lesson.figures), ...terms], "0"], note: `prop at ${prop.joint}` };
  });
}

export function swayFactorLine(lesson, working, sway) {
  const [top, bottom] = working.tables.map(({ forces }) => short(forces[0], lesson.figures));
  const quotient = working.factors.length === 1 ? [[MINUS, { top: bracketed(top), bottom }]] : [];
  return { sides: [factorSymbol(lesson, sway), ...quotient, short(working.factors[sway], lesson.figures)], note: "" };
}

/** The working that goes with a step, in groups of lines. */
export function linesFor(lesson, working, step) {
  if (step.kind === "factors") {
    return lesson.nodes
      .filter((node) => node.released)
      .map(({ columns }) => [
        ...columns.flatMap((column) => lesson.columns[column].stiffnessLines),
        ...columns.map((column) => factorLine(lesson, column)),
      ]);
  }
  if (step.kind === "fixed" && step.stage) {
    return lesson.stages[step.stage].lines;
  }
  if (step.kind === "fixed") {
    const springs = lesson.columns.filter((column) => column.role === "spring").map((column) => [column]);
    const members = lesson.figure.members.map(({ ends }) => ends.map((column) => lesson.columns[column]));
    return [...members, ...springs].map((ends) => ends.flatMap((column) => column.fixedEnd.lines));
  }
  if (step.kind === "props") {
    return lesson.props.map((_, prop) => [forceLine(lesson, working, step.stage, prop)]);
  }
  if (step.kind === "solve") {
    return [equationLines(lesson, working), working.factors.map((_, sway) => swayFactorLine(lesson, working, sway))];
  }
  return [];
}
