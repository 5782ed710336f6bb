// A problem and its options as a link's fragment, which a browser sends to no server.

import { FILE_BYTES } from "./opening.js";

const PROBLEM = "problem";
const SIP = 512;
const TOO_LARGE = `The problem in this link is larger than ${FILE_BYTES / 1000} kB, so it was not opened.`;
const DAMAGED = "This link is damaged or cut short. Ask for it again.";

/** @param {string} fragment */
export const holdsProblem = fragment => new URLSearchParams(fragment.slice(1)).has(PROBLEM);

/** @param {string} text @param {Record<string, string>} options */
export async function fragmentOf(text, options) {
  const file = new Blob([text]);
  if (file.size > FILE_BYTES) throw new RangeError(`This problem is larger than ${FILE_BYTES / 1000} kB, so it has no link.`);
  const packed = await new Response(file.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), byte => String.fromCharCode(byte)).join(""));
  // The problem comes last, so that its checksum shows any link that was cut short.
  return `#${new URLSearchParams({ ...options, [PROBLEM]: base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "") })}`;
}

/** A sip at a time, so that what would swell to gigabytes is stopped at the limit. @param {string} base64 */
async function unpacked(base64) {
  const packed = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), character => character.charCodeAt(0));
  let taken = 0, size = 0, text = "";
  const sips = new ReadableStream({
    pull: stream => (taken < packed.length ? stream.enqueue(packed.subarray(taken, (taken += SIP))) : stream.close()),
  });
  const reader = sips.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > FILE_BYTES) {
      await reader.cancel();
      return null;
    }
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}

/** @param {string} fragment @returns {Promise<{text: string, options: Record<string, string>} | {refusal: string}>} */
export async function readFragment(fragment) {
  if (fragment.length > 2 * FILE_BYTES) return { refusal: TOO_LARGE };
  const { [PROBLEM]: base64, ...options } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  try {
    const text = await unpacked(base64);
    return text === null ? { refusal: TOO_LARGE } : { text, options };
  } catch {
    return { refusal: DAMAGED };
  }
}
