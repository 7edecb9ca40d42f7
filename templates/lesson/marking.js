// Whether a typed value is right and, if it is not, which slip gave it.

import { fixed, read } from "./numbers.js";
import { counted } from "./words.js";

const DUST = 1e-6;

/** A value rounded to fewer places than the table keeps still counts, if it has this many figures. */
const ENOUGH_FIGURES = { factor: 2, other: 3 };

function within(typed, value, slack, unit) {
  return Math.abs(typed.value - value) <= slack + DUST * unit;
}

function roundsTo(typed, value, figures) {
  const enough = Math.abs(typed.value) >= typed.unit * 10 ** (figures - 1) * (1 - DUST);
  return enough && Math.abs(typed.value - value) <= typed.unit * (0.5 + DUST);
}

function transposed(typed, expected, unit) {
  const [found, right] = [typed.value, expected].map((value) => String(Math.round(Math.abs(value) / unit)));
  const swaps = [...right.slice(1)].map((next, at) => right.slice(0, at) + next + right[at] + right.slice(at + 2));
  return typed.value * expected > 0 && swaps.includes(found);
}

function slipOfThePen(typed, { expected, slack, places }, unit) {
  if (expected && within(typed, -expected, slack, unit)) {
    return "The size is right, but the sign is wrong.";
  }
  if (
    expected &&
    [10, 100, 1000, 0.1, 0.01, 0.001].some((times) => within(typed, times * expected, times * slack, unit))
  ) {
    return "The digits are right, but the decimal point is out of place.";
  }
  if (transposed(typed, expected, unit)) {
    return "Two digits have changed places.";
  }
  if (typed.value && typed.unit > unit && roundsTo(typed, expected, 1)) {
    return `That is rounded too far: keep ${places > 0 ? counted(places, "decimal") : "every figure"}.`;
  }
  return null;
}

/** Gives `right`, and a `remark`: the working for a right value, and a hint for a wrong one. */
export function mark(question, text) {
  const typed = read(text);
  if (!typed) {
    return { right: false, remark: "That is not a number. Write it as in −12.5 or 4/7." };
  }
  const { expected, slack, places } = question;
  const unit = 10 ** -places;
  const figures = ENOUGH_FIGURES[question.row] ?? ENOUGH_FIGURES.other;
  if (within(typed, expected, Math.max(slack, expected ? unit / 2 : 0), unit) || roundsTo(typed, expected, figures)) {
    const kept = within(typed, expected, 0, unit)
      ? ""
      : ` Yours differs only by rounding, and the table keeps ${fixed(expected, places)}.`;
    return { right: true, remark: `${question.working}.${kept}` };
  }
  const slips = question.slips.filter(([value]) => Number.isFinite(value) && Math.abs(value - expected) > unit / 2);
  const slip =
    slips.find(([value]) => within(typed, value, unit / 2, unit)) ??
    slips.find(([value]) => within(typed, value, slack, unit) || roundsTo(typed, value, figures));
  return { right: false, remark: slip?.[1] ?? slipOfThePen(typed, question, unit) ?? question.advice };
}
