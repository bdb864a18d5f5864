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
