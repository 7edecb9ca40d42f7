// Rounding, printing and reading numbers as a person does. A tick is one unit in a moment's last decimal place.

export const MINUS = "−";
// A half that binary arithmetic leaves a hair short, such as 2.675, still rounds up.
const HALF = 0.5 + 1e-7;
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function whole(value) {
  return Math.sign(value) * Math.floor(Math.abs(value) + HALF) + 0;
}

export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

export function largest(values) {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function placesFor(value, figures) {
  return value ? figures - 1 - Math.floor(Math.log10(Math.abs(value)) + 1e-12) : 0;
}

export function fromTicks(ticks, places) {
  return places < 0 ? ticks * 10 ** -places : ticks / 10 ** places;
}

export function rounded(value, places) {
  return fromTicks(whole(value * 10 ** places), places);
}

export function toFigures(value, figures) {
  return rounded(value, placesFor(value, figures));
}

export function fixed(value, places, plus = false) {
  const near = rounded(value, places);
  const positive = plus && near > 0 ? "+" : "";
  return (near < 0 ? MINUS : positive) + Math.abs(near).toFixed(Math.min(Math.max(places, 0), 100));
}

export function powerOfTen(power) {
  return `10${power < 0 ? "⁻" : ""}${[...String(Math.abs(power))].map((digit) => RAISED[digit]).join("")}`;
}

/** To so many significant figures, without trailing zeros. */
export function short(value, figures) {
  const power = -placesFor(value, 1);
  if (power < -5 || power > 9) {
    return `${short(value / 10 ** power, figures)}×${powerOfTen(power)}`;
  }
  const text = fixed(value, placesFor(value, figures));
  return text.includes(".") ? text.replace(/\.?0+$/, "") : text;
}

export function moment(lesson, ticks) {
  return fixed(fromTicks(ticks, lesson.decimals), lesson.decimals);
}

export function signed(lesson, ticks) {
  return fixed(fromTicks(ticks, lesson.decimals), lesson.decimals, true);
}

export function factor(lesson, value) {
  return Number.isInteger(value * 2) ? short(value, 3) : fixed(value, lesson.factorDecimals);
}

export function bracketed(text) {
  return text.startsWith(MINUS) ? `(${text})` : text;
}

/** Printed terms as a sum: 3 − 4, not 3 + −4. */
export function added(texts) {
  const joined = (text) => (text.startsWith(MINUS) ? ` ${MINUS} ${text.slice(1)}` : ` + ${text}`);
  return texts.map((text, index) => (index ? joined(text) : text)).join("") || "0";
}

/** What was typed: its value and its last place, or null. A decimal comma and a fraction such as 4/7 are read. */
export function read(text) {
  const tidy = text
    .trim()
    .replace(/[−–]/g, "-")
    .replace(/^([+-])\s+/, "$1");
  const thousands = /^[+-]?\d{1,3}(,\d{3})+\.\d*$|^[+-]?\d{1,3}(,\d{3}){2,}$/.test(tidy);
  const parts = (thousands ? tidy.replaceAll(",", "") : tidy.replaceAll(",", ".")).split("/").map((p) => p.trim());
  if (parts.length > 2 || !parts.every((part) => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(part))) {
    return null;
  }
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  const plain = parts.length === 1 && !/e/i.test(tidy);
  const unit = plain ? 10 ** -(parts[0].split(".")[1] ?? "").length : 0;
  return Number.isFinite(value) ? { value, unit } : null;
}
