// A link holds a plan and its files in its fragment, which no server sees.

import { built } from "./built.js";
import { Refusal } from "./engine.js";
import { pack, unpack } from "./packing.js";

const PREFIX = "#plan=";
/** Characters. Firefox opens no longer address. */
const LONGEST_LINK = 1_000_000;
const MOST_FILES = 1_000;

/** @param {import("./packing.js").Titled} work */
export async function linkTo(work) {
  const json = new Blob([JSON.stringify(pack(work))]);
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const code = (await packed.bytes()).toBase64({ alphabet: "base64url", omitPadding: true });
  const link = location.href.split("#")[0] + PREFIX + code;
  if (link.length > LONGEST_LINK || json.size > built.about.mostBytes) {
    throw Refusal.of("this is too large for a link: send the plan and its graph as files");
  }
  return link;
}

/** What a fragment holds, if it is that of a link. @param {string} fragment */
export async function fromLink(fragment) {
  if (!fragment.startsWith(PREFIX)) return null;
  try {
    const packed = Uint8Array.fromBase64(fragment.slice(PREFIX.length), { alphabet: "base64url" });
    const json = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    const work = unpack(JSON.parse(await textWithinLimit(json)));
    if (work.files.length > MOST_FILES) throw Refusal.of(`the link has over ${MOST_FILES} files`);
    return work;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw Refusal.of("this link is damaged, or was cut short on its way");
  }
}

/** A short link may unpack to gigabytes. @param {ReadableStream<Uint8Array<ArrayBuffer>>} stream */
async function textWithinLimit(stream) {
  const { mostBytes } = built.about;
  const reader = stream.getReader();
  const pieces = [];
  let length = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    pieces.push(piece.value);
    length += piece.value.length;
    if (length > mostBytes) {
      await reader.cancel();
      throw Refusal.of(`what this link holds is past the limit of ${mostBytes >> 20} MiB`);
    }
  }
  return new Blob(pieces).text();
}
