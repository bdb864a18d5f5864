/** Small helpers for the page's own text. Findings come worded from the module. */

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function sentence(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1) + (phrase.endsWith(".") ? "" : ".");
}

export function hex(number: number, digits: number): string {
  return number.toString(16).padStart(digits, "0");
}

/** "byte 25 bit 2", from a count of bits. */
export function placeOfBit(bit: number): string {
  return `byte ${Math.floor(bit / 8)}${bit % 8 ? ` bit ${bit % 8}` : ""}`;
}

/** The name for a download: "photos/a.webp" and "fixed" give "a-fixed.webp". */
export function derivedName(path: string, suffix: string, extension = "$1"): string {
  return path.slice(path.lastIndexOf("/") + 1).replace(/(\.[^.]*)?$/, `-${suffix}${extension}`);
}
