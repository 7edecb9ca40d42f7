import { added, fromTicks, moment, placesFor, short, signed, sum } from "./numbers.js";

// A question has the `row` and `column` of its cell, a `name`, the `expected` value to so many `places`, the `slack`
// allowed, `slips` as pairs of a value and its hint, `advice` for any other value, and the `working` once it is right.

export function ofMoment(lesson, { ticks, slack = 0, slips, ...rest }) {
  const real = (value) => fromTicks(value, lesson.decimals);
  const known = slips.map(([value, hint]) => [real(value), hint]);
  return { ...rest, expected: real(ticks), places: lesson.decimals, slack: real(slack), slips: known };
}

export function columnsWhere(lesson, test) {
  return lesson.columns.flatMap((column, index) => (test(column, index) ? [index] : []));
}

export function ofSum(lesson, row, column, entries, advice, slips) {
  const ticks = sum(entries);
  const each = entries
    .toSorted((a, b) => Math.abs(b) - Math.abs(a))
    .flatMap((entry) => [
      [ticks - entry, `The entry ${signed(lesson, entry)} is left out.`],
      [ticks - 2 * entry, `The entry ${signed(lesson, entry)} has been added with the wrong sign.`],
    ]);
  const shown =
    entries.length > 1 && entries.length < 7 ? `${added(entries.map((entry) => moment(lesson, entry)))} = ` : "";
  const name = `${row === "total" ? "total" : "final moment"} of ${lesson.columns[column].label}`;
  return ofMoment(lesson, {
    row,
    column,
    name,
    ticks,
    slips: [...slips, ...each],
    advice,
    working: shown + signed(lesson, ticks),
  });
}

export function ofFigures(lesson, expected, rest) {
  const places = placesFor(expected, lesson.figures);
  const working = short(expected, lesson.figures);
  return { ...rest, expected, places: expected ? places : lesson.figures, slack: 2e-3 * Math.abs(expected), working };
}
