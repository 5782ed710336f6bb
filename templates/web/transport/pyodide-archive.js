// Reads the tar.gz that handcalc/web/site/archive.py writes.

const BLOCK = 512;

/** @param {Blob} archive @returns {Promise<Map<string, Uint8Array>>} contents, by path */
export async function unpacked(archive) {
  const plain = new Response(archive.stream().pipeThrough(new DecompressionStream("gzip")));
  const tar = new Uint8Array(await plain.arrayBuffer());
  const decoder = new TextDecoder();
  const files = new Map();
  let at = 0;
  const field = (/** @type {number} */ start, /** @type {number} */ length) =>
    decoder.decode(tar.subarray(at + start, at + start + length)).split("\0")[0];
  while (tar[at]) {
    const size = parseInt(field(124, 12), 8);
    const path = [field(345, 155), field(0, 100)].filter(Boolean).join("/");
    files.set(path, tar.subarray(at + BLOCK, at + BLOCK + size));
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
  return files;
}
