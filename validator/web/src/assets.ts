/** What build.py has put into the page. */
import { byId } from "./dom";

export interface Example {
  title: string;
  text: string;
  name: string;
  /** Base64. */
  content: string;
}

interface Assets {
  worker: string;
  /** The WebAssembly module, as base64 of gzip. */
  module: string;
  examples: Example[];
}

export const assets = JSON.parse(byId("assets").textContent) as Assets;

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}
