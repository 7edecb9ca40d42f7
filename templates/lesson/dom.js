// Making elements. Text always goes in as text, never as markup, because much of it comes from the model file.

function filled(element, attributes, children) {
  set(element, attributes);
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined || value === null) {
      element.removeAttribute(name);
    } else {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
}

export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function byId(id) {
  return document.getElementById(id);
}

export function classes(...names) {
  return names.filter(Boolean).join(" ");
}

/** Mathematics is text, a symbol with a subscript, a fraction, or a list of these. */
export function math(part) {
  if (Array.isArray(part)) {
    return part.map(math);
  }
  if (part.top) {
    const bar = html("span", { class: "unseen" }, " over ");
    return html(
      "span",
      { class: "fraction" },
      html("span", {}, math(part.top)),
      bar,
      html("span", {}, math(part.bottom)),
    );
  }
  if (part.symbol) {
    return [html(part.upright ? "span" : "i", {}, part.symbol), part.sub && html("sub", {}, part.sub)];
  }
  return part.strong ? html("b", {}, part.strong) : part;
}

/** Scrolls `pane` as little as will show `elements`, clear of whatever sticks to its edges. The page stays still. */
export function bringIntoView(pane, elements, covered = {}) {
  if (!elements.length) {
    return;
  }
  const frame = pane.getBoundingClientRect();
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const shift = (low, high, room) => {
    const over = Math.max(...boxes.map((box) => box[high])) - (frame[low] + room - (covered[high] ?? 0));
    const under = Math.min(...boxes.map((box) => box[low])) - (frame[low] + (covered[low] ?? 0));
    return Math.min(under, Math.max(over, 0));
  };
  pane.scrollBy(shift("left", "right", pane.clientWidth), shift("top", "bottom", pane.clientHeight));
}
