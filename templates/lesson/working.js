// The whole calculation: a table for each stage, the props' forces, and the correction for sway.

import { distribute } from "./distribution.js";
import { fromTicks, largest, sum, toFigures, whole } from "./numbers.js";

/** What each term of a prop's formula adds to its force. */
export function forceTerms(lesson, prop, moments) {
  return prop.terms.map((term) => term.factor * fromTicks(sum(term.columns.map((c) => moments[c])), lesson.decimals));
}

function propForces(lesson, stage, moments) {
  return lesson.props.map((prop, index) => {
    const terms = [...forceTerms(lesson, prop, moments), stage.direct[index]];
    return Math.abs(sum(terms)) > 1e-13 * largest(terms) ? toFigures(sum(terms), lesson.figures) : 0;
  });
}

/** Gauss-Jordan elimination. Each equation is its coefficients and then its right-hand side. */
function solve(equations) {
  const rows = equations.map((row) => row.map((value) => value / largest(row.slice(0, -1))));
  rows.forEach((_, k) => {
    const best = rows.reduce((so, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[so][k]) ? i : so), k);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k].map((value) => value / rows[k][k]);
    rows.forEach((row, i) => {
      rows[i] = i === k ? pivot : row.map((value, j) => value - row[k] * pivot[j]);
    });
  });
  return rows.map((row) => row.at(-1));
}

function swayFactors(lesson, [loaded, ...swayed]) {
  const equations = swayed.map((_, prop) => [...swayed.map(({ forces }) => forces[prop]), -loaded.forces[prop]]);
  const factors = solve(equations);
  return factors.map((k) => (Math.abs(k) < 1e-11 * largest(factors) ? 0 : toFigures(k, lesson.figures)));
}

/** `chosen` holds, for each stage, the releases that the student has picked. */
export function work(lesson, order, chosen = []) {
  const tables = lesson.stages.map((stage, index) => {
    const table = distribute(lesson, stage, order, chosen[index] ?? []);
    return { ...table, forces: propForces(lesson, stage, table.total) };
  });
  const factors = swayFactors(lesson, tables);
  const corrections = factors.map((k, sway) => tables[sway + 1].total.map((ticks) => whole(k * ticks)));
  const final = tables[0].total.map((ticks, column) => ticks + sum(corrections.map((row) => row[column])));
  const releases = sum(tables.map((table) => table.releases.length));
  // Very few decimals can leave the equations for the factors with no solution.
  return { tables, factors, corrections, final, releases, solved: factors.every(Number.isFinite) };
}
