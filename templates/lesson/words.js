// Small pieces of English, and the names of a lesson's parts.

export const ORDERS = { largest: "Largest first", turns: "In turn", simultaneous: "All at once" };

export function listed(items) {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function capital(text) {
  return text[0].toUpperCase() + text.slice(1);
}

export function turning(lesson, moment) {
  return moment * lesson.sense > 0 ? "clockwise" : "counterclockwise";
}

export function heading(prop, amount) {
  const [forward, backward] = prop.axis === "x" ? ["to the right", "to the left"] : ["upward", "downward"];
  return amount < 0 ? backward : forward;
}

export function namesOf(lesson, nodes) {
  return listed(nodes.map((node) => lesson.nodes[node].name));
}

export function titleOf(lesson, nodes) {
  return nodes.length === 1 ? lesson.nodes[nodes[0]].title : `joints ${namesOf(lesson, nodes)}`;
}

export function stageName(lesson, stage) {
  if (stage === lesson.stages.length) {
    return "Correction";
  }
  if (stage) {
    return `Sway ${stage}`;
  }
  return lesson.stages.length > 1 ? "No-sway" : "Distribution";
}

/** R for the loads, R′ for a trial sway; numbered by prop and by sway where there are several. */
export function forceSymbol(lesson, prop, stage) {
  const sub = lesson.props.length > 1 ? [prop + 1, ...(stage ? [stage] : [])].join(",") : "";
  return { symbol: stage ? "R′" : "R", sub };
}

export function factorSymbol(lesson, sway) {
  return { symbol: "k", sub: lesson.props.length > 1 ? String(sway + 1) : "" };
}
