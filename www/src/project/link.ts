// Share links: `#v1.` and then the project's JSON, compressed by zlib, in base64url. zlib's checksum finds damage.

import { parseProject, type Project } from "./project";

const version = 1;
/** A short link can expand a thousandfold. */
const maxBytes = 16 << 20;

export async function toFragment(project: Project): Promise<string> {
  const stream = new Blob([JSON.stringify(project)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v${version}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Throws an error whose message is meant for the user. */
export async function fromFragment(fragment: string): Promise<Project> {
  const [, linkVersion, payload = ""] = /^#v(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (Number(linkVersion) > version) throw new Error("This link is from a newer version of the playground.");
  try {
    if (Number(linkVersion) !== version) throw new Error("no version");
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    return parseProject(JSON.parse(await expand(Uint8Array.from(binary, (char) => char.charCodeAt(0)))));
  } catch (cause) {
    throw new Error("This link is damaged: it may have been cut short.", { cause });
  }
}

function expand(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  let total = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      total += chunk.length;
      if (total > maxBytes) throw new Error("too large");
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream.pipeThrough(limit)).text();
}
