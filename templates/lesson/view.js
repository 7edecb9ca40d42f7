// Brings the whole page into line with a session.

import { bringIntoView, byId, html, set } from "./dom.js";
import { MomentView } from "./moment-view.js";
import { sentence } from "./narration.js";
import { showPlot } from "./plot-view.js";
import { prompt } from "./questions.js";
import { releasesDone, SETUP, stateAt } from "./steps.js";
import { StructureView } from "./structure-view.js";
import { TableView } from "./table-view.js";
import { stageName } from "./words.js";

const SIGNS = { right: "✓ Right. ", wrong: "✗ ", note: "" };

/** The parts of a lesson, each with the step at which it starts. */
export function partsOf({ lesson, steps }) {
  const starts = (kind) => steps.flatMap((step, index) => (step.kind === kind ? [{ index, stage: step.stage }] : []));
  const stages = [...starts("fixed"), ...starts("solve")].map(({ index, stage }) => ({
    index,
    name: stageName(lesson, stage),
  }));
  return [{ index: 0, name: "Set-up" }, ...stages, { index: steps.length - 1, name: "Result" }];
}

/** A line does not break within a product, or before its result. */
function unbroken(text) {
  return text.replace(/ ([×=]) /g, "\u00a0$1\u00a0");
}

/** A button that cannot act keeps the focus, which a disabled one would lose. */
function enable(id, able) {
  set(byId(id), { "aria-disabled": !able && "true" });
}

export class View {
  constructor(session) {
    const { lesson, standard } = session;
    this.session = session;
    this.table = new TableView(lesson);
    this.structure = new StructureView(lesson, standard.largest);
    this.moments = new MomentView(lesson, standard.largest, this.structure.box);
    const [, , width, height] = this.structure.box;
    const upright = height > 0.95 * width ? "tall" : "frame";
    byId("figures").dataset.form = lesson.figure.level ? "level" : upright;
    document.body.classList.toggle("wide", lesson.columns.length > 7);
    document.body.style.setProperty("--columns", lesson.columns.length);
    byId("figures").style.setProperty("--points", width);
    byId("parts").replaceChildren(
      ...partsOf(session).map(({ name }, part) => html("button", { type: "button", "data-part": part }, name)),
    );
  }

  stop() {
    this.structure.glide.stop();
    this.moments.glide.stop();
  }

  show() {
    const { session } = this;
    const { lesson, working, step, context, open } = session;
    // While a step's cells are open the figures stay a step behind, so as not to answer for the student.
    const previous = session.steps[session.index - 1];
    const shown = open.length && step.kind !== "unclamp" ? previous : step;
    const state = stateAt(lesson, working, shown);
    const drawn = { ...context, step: shown, release: working.tables[shown.stage]?.releases[shown.release] };
    const entries = {
      balance: [drawn.release?.shares],
      carry: [drawn.release?.carried, session.inOneGo && drawn.release?.shares],
    };
    const changed = (column) => (entries[shown.kind] ?? []).some((row) => row && row[column]);
    const summed = ["total", "props", "solve", "final"].includes(shown.kind);
    this.showControls();
    this.showWords();
    this.structure.show(drawn, state, session.inOneGo);
    this.moments.show(drawn, state, changed, summed || !session.practising);
    // The two drawings of a long beam are as wide as each other, and scroll together.
    byId("moments").parentElement.scrollLeft = byId("structure").parentElement.scrollLeft;
    this.showProgress(shown);
    this.table.show(session, state);
  }

  /** On a phone the heading makes way for the figure, and the figure for the cells if both will not fit. */
  scrollToStep() {
    const floor = byId("narrator").getBoundingClientRect().top;
    const typing = document.activeElement.matches("input");
    const needed = byId(["props", "solve"].includes(this.session.step.kind) ? "working" : "table-pane");
    const clearance = needed.getBoundingClientRect().bottom + 8 - floor;
    const heading = byId("figures").getBoundingClientRect().top;
    if (this.session.index > 0 && getComputedStyle(byId("narrator")).position === "sticky") {
      scrollBy(0, typing ? Math.max(clearance, 0) : Math.max(heading, clearance));
    }
  }

  showProgress(step) {
    const { lesson, working, standard } = this.session;
    const stage = step.stage < lesson.stages.length ? step.stage : 0;
    const table = working.tables[stage];
    const carryToCome = step.kind === "balance" && table.releases[step.release].carries;
    const done = stage === step.stage ? releasesDone(working, step) - carryToCome : table.releases.length;
    showPlot(lesson, table, standard.largest.tables[stage], SETUP.includes(step.kind) ? -1 : done);
    byId("plot-stage").textContent = lesson.stages.length > 1 ? `, ${stageName(lesson, stage).toLowerCase()}` : "";
  }

  showWords() {
    const { context, open, inOneGo, remark, practising, score, index, steps } = this.session;
    const text = unbroken(open.length ? prompt(context) : sentence(context, inOneGo));
    // A screen reader would read out text that was only set again.
    if (byId("sentence").textContent !== text) {
      byId("sentence").textContent = text;
    }
    byId("remark").textContent = remark ? SIGNS[remark.tone] + remark.text : "";
    byId("remark").className = remark?.tone ?? "";
    const marks = practising
      ? ` · ${score.unaided} right first time, ${score.hinted} after a hint, ${score.shown} shown`
      : "";
    byId("count").textContent = `Step ${index + 1} of ${steps.length}${marks}`;
  }

  showControls() {
    const { session } = this;
    const asking = session.open.length > 0;
    const current = partsOf(session).findLastIndex(({ index }) => index <= session.index);
    [...byId("parts").children].forEach((button, part) => set(button, { "aria-current": part === current && "step" }));
    bringIntoView(byId("parts"), [byId("parts").children[current]]);
    set(byId("practice"), { "aria-pressed": String(session.practising) });
    byId("order").value = session.order;
    for (const id of ["check", "sign", "reveal", "reveal-all"]) {
      byId(id).hidden = !asking;
    }
    byId("next").hidden = asking;
    byId("play").hidden = session.practising;
    byId("end").hidden = session.practising;
    enable("back", session.index > 0);
    enable("download", session.index >= SETUP.length);
    ["next", "play", "end"].forEach((id) => enable(id, !session.atEnd));
    document.body.dataset.step = session.step.kind;
    document.body.classList.toggle("asking", asking);
  }
}
