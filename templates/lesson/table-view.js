// The table and the working under it, on the page. Only cells that change are touched, so that typing is undisturbed.

import { bringIntoView, byId, classes, html, math, set } from "./dom.js";
import { linesFor } from "./formulas.js";
import { tableAt } from "./rows.js";
import { capital, stageName } from "./words.js";

function input(question) {
  const attributes = { type: "text", inputmode: "decimal", enterkeyhint: "next", autocomplete: "off", size: 1 };
  return html("input", {
    ...attributes,
    "aria-label": capital(question.name),
    "aria-describedby": "remark",
    "data-question": question.id,
  });
}

function paintCell(element, cell, first) {
  const className = classes(
    first && "first",
    cell.role,
    cell.ruled && "ruled",
    cell.right && "right",
    cell.question && "asked",
  );
  const content = cell.question?.id ?? cell.text;
  if (element.className !== className) {
    element.className = className;
  }
  if ((element.dataset.arrow ?? "") !== (cell.arrow ?? "")) {
    set(element, { "data-arrow": cell.arrow || null });
  }
  if ((element.firstElementChild?.dataset.question ?? element.textContent) !== content) {
    element.replaceChildren(cell.question ? input(cell.question) : cell.text);
  }
}

function paintRows(section, rows, lesson) {
  rows.forEach((row, index) => {
    const cells = row.cells.flatMap((cell, column) => (cell ? [{ cell, column }] : []));
    const name = [row.key, row.label, row.note, row.kind].join("/");
    if (section.rows[index]?.dataset.name !== name) {
      const label = html("th", { scope: "row" }, row.label, row.note && html("small", {}, row.note));
      const blank = cells.map(({ cell }) => html("td", { colspan: cell.span }));
      const made = html("tr", { class: row.kind, "data-row": row.key, "data-name": name }, label, blank);
      section.insertBefore(made, section.rows[index] ?? null).nextElementSibling?.remove();
    }
    const elements = section.rows[index].cells;
    cells.forEach(({ cell, column }, place) => {
      paintCell(elements[place + 1], cell, lesson.nodes[lesson.columns[column].node].columns[0] === column);
    });
  });
  while (section.rows.length > rows.length) {
    section.lastElementChild.remove();
  }
}

function lineOfWorking({ sides, note }, question) {
  // A question shows its formula in symbols, and leaves the rest to the student.
  const symbols = sides.length > 3 ? 2 : 1;
  const parts = question ? [...sides.slice(0, symbols).map(math), input(question)] : sides.map(math);
  const equation = parts.map((part, index) => html("span", { class: "side" }, index ? " = " : "", part));
  return html("p", {}, html("span", { class: "equation" }, equation), note && html("small", {}, note));
}

export class TableView {
  constructor(lesson) {
    this.lesson = lesson;
    this.table = byId("table");
    this.shownWorking = null;
    const joints = lesson.nodes.map((node, index) => {
      const name = `${node.released ? "Release " : ""}${node.title}`;
      const button = html(
        "button",
        { type: "button", "data-node": index, "aria-label": name, title: capital(name) },
        node.name,
      );
      return html(
        "th",
        { scope: "colgroup", colspan: node.columns.length, class: "first" },
        node.released ? button : node.name,
      );
    });
    const ends = lesson.columns.map(({ label, node }, index) =>
      html("th", { scope: "col", class: lesson.nodes[node].columns[0] === index && "first" }, label),
    );
    this.table.tHead.replaceChildren(
      html("tr", {}, html("th", { scope: "row" }, "Joint"), joints),
      html("tr", { id: "ends" }, html("th", { scope: "row" }, "End"), ends),
    );
    this.table.tBodies[0].replaceChildren();
    this.table.tFoot.replaceChildren();
  }

  show(session, state) {
    const { lesson, table } = this;
    const { body, foot } = tableAt(session, state);
    paintRows(table.tBodies[0], body, lesson);
    paintRows(table.tFoot, foot, lesson);
    byId("guide").hidden = body.length > 0;
    byId("table-title").textContent = stageName(lesson, session.step.stage);
    for (const button of table.tHead.querySelectorAll("button")) {
      button.className = state.clamps[button.dataset.node];
    }
    this.showWorking(session);
    for (const field of document.querySelectorAll("input[data-question]")) {
      const tried = session.answers.get(field.dataset.question)?.text;
      field.value ||= tried ?? "";
      set(field, { "aria-invalid": field.value === tried && "true" });
    }
    this.follow();
  }

  showWorking(session) {
    const { lesson, working, step, open } = session;
    const hidden = open.some(({ row }) => row !== "line");
    const groups = hidden ? [] : linesFor(lesson, working, step).filter((group) => group.length);
    const content = JSON.stringify([groups, open.map(({ id }) => id)]);
    if (content === this.shownWorking) {
      return;
    }
    this.shownWorking = content;
    // The lines that can be asked are the last of a step: one for each prop.
    const asked = groups.flat().slice(-lesson.props.length);
    const question = (line) => open.find(({ row, column }) => row === "line" && asked[column] === line);
    const pane = byId("working");
    pane.replaceChildren(
      ...groups.map((lines) =>
        html(
          "div",
          {},
          lines.map((line) => lineOfWorking(line, question(line))),
        ),
      ),
    );
    pane.hidden = !groups.length;
  }

  follow() {
    const { tHead, tFoot, tBodies } = this.table;
    const pane = byId("table-pane");
    const above = pane.getBoundingClientRect().top - byId("figures").getBoundingClientRect().top;
    const below = byId("narrator").offsetHeight + Math.min(byId("working").offsetHeight, innerHeight / 5);
    pane.style.setProperty("--room", `${innerHeight - above - below - 12}px`);
    const covered = { top: tHead.offsetHeight, bottom: tFoot.offsetHeight, left: tHead.rows[0].cells[0].offsetWidth };
    pane.style.scrollPadding = `${covered.top}px 0 ${covered.bottom}px ${covered.left}px`;
    const marked = [...this.table.querySelectorAll("td.result, td.asked")];
    const across = marked.length ? marked : [...this.table.querySelectorAll("td.source")];
    bringIntoView(pane, across, covered);
    const last = tBodies[0].lastElementChild;
    const row = tBodies[0].querySelector("td.result, td.asked")?.parentElement ?? last;
    for (const shown of last ? [last, row] : []) {
      bringIntoView(pane, [shown.cells[0]], { ...covered, left: 0 });
    }
  }
}
