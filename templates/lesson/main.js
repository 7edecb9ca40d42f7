// Starts the lesson, and turns clicks and keys into changes of the session.

import { byId, set } from "./dom.js";
import { download } from "./download.js";
import { MINUS } from "./numbers.js";
import { Session } from "./session.js";
import { partsOf, View } from "./view.js";

const PLAY_INTERVAL = 2200;
const KEYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Home: "restart", End: "end" };

const data = JSON.parse(byId("lesson-data").textContent);
let session;
let view;
let playing = 0;
// The cell that the buttons of practice act on, since pressing one of them takes the focus from it.
let lastField = null;

function load(loading) {
  view?.stop();
  session = new Session({ ...data, ...loading }, session?.order ?? data.order, session?.practising ?? false);
  view = new View(session);
}

function fields() {
  return [...document.querySelectorAll("input[data-question]")];
}

function currentField() {
  return lastField?.isConnected ? lastField : fields()[0];
}

function questionOf(field) {
  return session.open.find(({ id }) => id === field.dataset.question);
}

function setPlaying(on) {
  clearInterval(playing);
  playing = on ? setInterval(playOn, PLAY_INTERVAL) : 0;
  byId("play").textContent = on ? "Pause" : "Play";
}

function playOn() {
  session.goTo(session.index + 1);
  view.show();
  view.scrollToStep();
  if (session.atEnd) {
    setPlaying(false);
  }
}

/** The focus goes to the cell that is to be filled, and is never left on something that has gone. */
function refresh(toField) {
  const [focused, place] = [document.activeElement, fields().indexOf(lastField)];
  view.show();
  const field = lastField?.isConnected ? lastField : (fields()[place] ?? fields()[0]);
  if (field && toField) {
    field.focus();
    field.select();
  } else if (focused !== document.body && (!focused.isConnected || focused.hidden) && toField) {
    byId("next").focus();
  }
}

function check(field) {
  if (!field.value.trim()) {
    session.remark = { tone: "note", text: "Type a number in the cell first, or press Show me." };
    return;
  }
  const { index } = session;
  session.answer(questionOf(field), field.value);
  lastField = session.index === index ? field : null;
}

const ACTIONS = {
  restart: () => session.restart(),
  back: () => session.back(),
  next: () => session.open.length || session.goTo(session.index + 1),
  end: () => session.practising || session.goTo(Infinity),
  practice: () => session.setPractising(!session.practising),
  download: () => download(session),
  check: () => check(currentField()),
  reveal: () => session.reveal([questionOf(currentField())]),
  "reveal-all": () => session.reveal(session.open),
  // A phone's number pad may have no minus key.
  sign() {
    const field = currentField();
    field.value = /^[-−]/.test(field.value) ? field.value.slice(1) : MINUS + field.value.replace(/^\+/, "");
  },
};

function act(change) {
  setPlaying(false);
  change();
  refresh(true);
  view.scrollToStep();
}

function clicked({ target }) {
  const control = target.closest("button, [data-node]");
  if (!control || control.getAttribute("aria-disabled")) {
    return;
  }
  const { node, part, figure } = control.dataset;
  if (control.id === "play") {
    setPlaying(!playing);
    if (playing) {
      playOn();
    }
  } else if (control.id === "sign") {
    ACTIONS.sign();
    currentField().focus();
  } else if (figure) {
    byId("figures").dataset.showing = figure;
    [...control.parentElement.children].forEach((each) => set(each, { "aria-pressed": String(each === control) }));
  } else if (node) {
    act(() => session.choose(Number(node)));
  } else {
    act(part ? () => session.goTo(partsOf(session)[part].index) : ACTIONS[control.id]);
  }
}

function isNew(field) {
  return field.value.trim() && field.value !== session.answers.get(field.dataset.question)?.text;
}

function pressed(event) {
  const { target, key } = event;
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || target.matches("select")) {
    return;
  }
  const typing = target.matches("input");
  if (typing && (key === "Enter" || (key === "Tab" && isNew(target)))) {
    event.preventDefault();
    act(() => check(target));
  } else if (Object.hasOwn(KEYS, key) && (!typing || key.startsWith("Page"))) {
    event.preventDefault();
    act(ACTIONS[KEYS[key]]);
  }
}

function focused({ target }) {
  if (!target.matches("input")) {
    return;
  }
  const left = lastField;
  lastField = target;
  // Moving to another cell marks the one that was left.
  if (left?.isConnected && left !== target && isNew(left)) {
    session.answer(questionOf(left), left.value);
    refresh(false);
  }
}

document.addEventListener("click", clicked);
document.addEventListener("keydown", pressed);
document.addEventListener("focusin", focused);
document.addEventListener("input", ({ target }) => target.removeAttribute("aria-invalid"));
addEventListener("resize", () => view.table.follow());

function whenChosen(id, change) {
  byId(id)?.addEventListener("change", ({ target }) => {
    setPlaying(false);
    change(target.value);
    view.show();
  });
}

whenChosen("order", (order) => session.setOrder(order));
whenChosen("case", (index) => load(data.loadings[index]));

load(data.loadings[0]);
view.show();
