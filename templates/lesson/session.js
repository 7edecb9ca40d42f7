// Where the student is in a lesson, which joints they have picked, and what they have answered. No drawing here.

import { unbalances } from "./distribution.js";
import { mark } from "./marking.js";
import { refusal } from "./narration.js";
import { questionsAt } from "./questions.js";
import { releasesDone, SETUP, stepsOf } from "./steps.js";
import { capital, ORDERS } from "./words.js";
import { work } from "./working.js";

const OWN_ORDERS_KEPT = 4;

export class Session {
  constructor(lesson, order, practising) {
    this.lesson = lesson;
    this.practising = practising;
    this.standard = Object.fromEntries(Object.keys(ORDERS).map((name) => [name, work(lesson, name)]));
    this.finished = new Map();
    this.restart(order);
  }

  restart(order = this.order) {
    this.order = order;
    this.chosen = [];
    this.answers = new Map();
    this.rework();
    this.goTo(0);
  }

  rework() {
    this.working = this.chosen.length ? work(this.lesson, this.order, this.chosen) : this.standard[this.order];
    this.steps = stepsOf(this.lesson, this.working);
  }

  get step() {
    return this.steps[this.index];
  }

  get atEnd() {
    return this.index === this.steps.length - 1;
  }

  /** All that a sentence or a question needs to know about the step. */
  get context() {
    const { lesson, working, step, practising } = this;
    const table = working.tables[step.stage];
    const [stage, release] = [lesson.stages[step.stage], table?.releases[step.release]];
    return { lesson, working, step, practising, stage, table, release };
  }

  /** The questions of this step that are not yet answered. */
  get open() {
    return this.questions.filter(({ id }) => !this.answers.get(id)?.done);
  }

  goTo(index) {
    this.index = Math.min(Math.max(index, 0), this.steps.length - 1);
    this.inOneGo = false;
    this.remark = null;
    this.questions = this.practising ? questionsAt(this.context) : [];
    if (this.step.kind === "final" && this.chosen.length) {
      const key = JSON.stringify(this.working.tables.map(({ releases }) => releases.map(({ nodes }) => nodes)));
      this.finished.set(key, { number: this.finished.get(key)?.number ?? this.finished.size + 1, ...this.working });
    }
  }

  back() {
    const { stage, release } = this.step;
    const start = this.steps.findIndex((step) => step.stage === stage && step.release === release);
    this.goTo((this.inOneGo ? start : this.index) - 1);
  }

  /** A new order starts the tables again, from the fixed-end moments. */
  setOrder(order) {
    const { index, answers } = this;
    this.restart(order);
    this.answers = answers;
    this.goTo(Math.min(index, SETUP.length));
  }

  setPractising(practising) {
    this.practising = practising;
    const afresh = practising && (this.atEnd || this.index < SETUP.length);
    this.goTo(afresh ? SETUP.indexOf("factors") : this.index);
  }

  /** The same lesson in each order that is known, for comparing their answers. */
  get comparisons() {
    const standard = Object.entries(ORDERS).map(([name, label]) => ({ label, ...this.standard[name] }));
    const own = [...this.finished.values()].map((working) => ({ label: `Your order ${working.number}`, ...working }));
    return [...own.slice(-OWN_ORDERS_KEPT), ...standard].filter(({ solved }) => solved);
  }

  /** Release `node` next. A release that has begun is finished first, unless its joint has not yet turned. */
  choose(node) {
    const obstacle = this.obstacleTo(node);
    if (obstacle) {
      this.remark = { tone: "note", text: obstacle };
      return;
    }
    const { stage } = this.step;
    const release = releasesDone(this.working, this.step);
    const kept = this.working.tables[stage].releases.slice(0, release).map(({ nodes }) => nodes);
    this.chosen[stage] = [...kept, [node]];
    this.rework();
    const belongs = (step) => step.stage === stage && step.release === release;
    this.goTo(this.practising ? this.steps.findIndex(belongs) : this.steps.findLastIndex(belongs));
    this.inOneGo = !this.practising;
  }

  obstacleTo(node) {
    const { lesson, working, step, stage, table, release } = this.context;
    if (!lesson.nodes[node].released) {
      return refusal(lesson, node);
    }
    const done = releasesDone(working, step);
    const left = stage ? unbalances(lesson, stage, table.releases[done - 1]?.moments ?? stage.fixed) : [];
    if (!left.some(Boolean)) {
      return `Every joint is balanced. ${this.atEnd ? "Restart to try another order." : "Press Next to go on."}`;
    }
    const midway = SETUP.includes(step.kind) || (step.kind === "balance" && release.carries);
    if (this.practising && step.kind !== "unclamp" && (this.open.length || midway)) {
      return "Fill in the table as far as the next release, and then pick a joint.";
    }
    return left[node] ? null : refusal(lesson, node);
  }

  answer(question, text) {
    const earlier = this.answers.get(question.id);
    const { right, remark } = mark(question, text);
    this.answers.set(question.id, { text, done: right, outcome: earlier ? "hinted" : "unaided" });
    const verdict = right
      ? `${capital(question.name)}: ${remark}`
      : `${text.trim()} is not the ${question.name}. ${remark}`;
    this.settle({ tone: right ? "right" : "wrong", text: verdict });
    return right;
  }

  reveal(questions) {
    for (const { id } of questions) {
      this.answers.set(id, { done: true, outcome: "shown" });
    }
    const [{ name, working }] = questions;
    const text = `${capital(name)}: ${working}.`;
    if (questions.length === 1) {
      this.settle({ tone: "note", text });
    } else {
      this.remark = null;
    }
  }

  /** When a row of the iteration is right the next is asked at once. Other steps wait, to show their working. */
  settle(remark) {
    if (!this.open.length && this.step.release !== undefined) {
      this.goTo(this.index + 1);
    }
    this.remark = remark;
  }

  get score() {
    const done = [...this.answers.values()].filter((answer) => answer.done);
    const count = (outcome) => done.filter((answer) => answer.outcome === outcome).length;
    return { unaided: count("unaided"), hinted: count("hinted"), shown: count("shown") };
  }
}
