// What practice asks about the props and the correction for sway.

import { correctionProduct } from "./narration.js";
import { bracketed, moment, short, sum } from "./numbers.js";
import { columnsWhere, ofFigures, ofMoment, ofSum } from "./question.js";
import { forceTerms } from "./working.js";

export function props({ lesson, stage, table }) {
  const questions = lesson.props.map((prop, index) => {
    const [force, direct] = [table.forces[index], stage.direct[index]];
    const positive = prop.axis === "x" ? "to the right" : "upward";
    const slips = [
      [
        -force,
        `The size is right, but not the sign: R is the force of the prop on the structure, positive ${positive}.`,
      ],
      [force - direct, "The last term is left out: it too reaches the prop."],
      [force - 2 * direct, "The last term has the wrong sign."],
      ...forceTerms(lesson, prop, table.total).flatMap((term, place) => {
        const { member } = lesson.columns[prop.terms[place].columns[0]];
        return [
          [force - term, `The term for member ${member} is left out.`],
          [force - 2 * term, `The term for member ${member} has the wrong sign.`],
        ];
      }),
    ];
    const advice = "Put the totals, with their signs, into the formula under the table.";
    return ofFigures(lesson, force, {
      row: "line",
      column: index,
      name: `force in the prop at ${prop.joint}`,
      slips,
      advice,
    });
  });
  // A force that comes from springs alone has no formula in the table's moments.
  return questions.filter(({ column }) => lesson.props[column].terms.length);
}

export function solve({ lesson, working }) {
  const [loaded, ...swayed] = working.tables;
  return working.factors.map((k, sway) => {
    const upsideDown = "The fraction is upside down: divide the force under the loads by the force of the trial sway.";
    const slips = [
      [-k, "The sign is wrong: the sway must cancel the prop’s force, not double it."],
      ...(swayed.length === 1
        ? [
            [1 / k, upsideDown],
            [-1 / k, upsideDown],
          ]
        : []),
      [
        -loaded.forces[sway] / swayed[sway].forces[sway],
        "Each sway loads the other props too, so solve the equations together.",
      ],
    ];
    const advice = `Solve the equation${swayed.length > 1 ? "s" : ""} under the table.`;
    return ofFigures(lesson, k, { row: "line", column: sway, name: `factor for sway ${sway + 1}`, slips, advice });
  });
}

export function correct(context) {
  const { lesson, working, step } = context;
  const [k, swayed] = [working.factors[step.sway], working.tables[step.sway + 1].total];
  return columnsWhere(lesson, (_, index) => swayed[index]).map((index) => {
    const ticks = working.corrections[step.sway][index];
    const slips = [
      [swayed[index], "That is the trial sway’s moment. Multiply it by the factor."],
      [swayed[index] / k, "That divides by the factor. Multiply by it."],
      [
        k * lesson.stages[step.sway + 1].fixed[index],
        "That scales the fixed-end moment. Scale the sway table’s total.",
      ],
      [
        k * working.tables[0].total[index],
        "That scales the no-sway moment. The factor applies to the sway’s moments only.",
      ],
    ];
    const advice = `Multiply ${bracketed(moment(lesson, swayed[index]))} by the factor ${short(k, lesson.figures)}.`;
    const cell = {
      row: `correction-${step.sway}`,
      column: index,
      name: `correction to ${lesson.columns[index].label}`,
    };
    return ofMoment(lesson, { ...cell, ticks, slack: 1, slips, advice, working: correctionProduct(context, index) });
  });
}

export function final({ lesson, working }) {
  const [loaded, ...swayed] = working.tables;
  const parts = (index) => [loaded.total[index], ...working.corrections.map((row) => row[index])].filter(Boolean);
  return columnsWhere(lesson, (_, index) => swayed.length && parts(index).length).map((index) => {
    const unscaled = loaded.total[index] + sum(swayed.map((table) => table.total[index]));
    const slips = [
      [unscaled, "That adds the trial sway itself. Add its correction, which has been scaled by the factor."],
    ];
    return ofSum(lesson, "final", index, parts(index), "Add the no-sway moment and each correction.", slips);
  });
}
