/**
 * Requests in Node, under the JVM host's rules. Node's own fetch would neither show the address that
 * it connects to, nor know that a name under `.localhost` is this machine.
 */

import { loadCore } from "./core.js";
import { Failure } from "./download.js";

/** @import { LookupAddress } from "node:dns" */
/** @import { Agent, IncomingMessage } from "node:http" */
/** @import { Open, Role } from "./download.js" */
/** @typedef {"public" | "private" | "any"} Zone */

// Not imports, which a bundler for browsers would try to resolve.
const dns = process.getBuiltinModule?.("node:dns");
const http = process.getBuiltinModule?.("node:http");
const https = process.getBuiltinModule?.("node:https");
const stream = process.getBuiltinModule?.("node:stream");
const zlib = process.getBuiltinModule?.("node:zlib");

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const IDLE_MS = 4_000;
const LOOPBACK = [
  { address: "127.0.0.1", family: 4 },
  { address: "::1", family: 6 },
];

/**
 * By scheme and zone, so that a connection made for one zone never serves another.
 *
 * @type {Map<string, Agent>}
 */
const agents = new Map();

/**
 * Makes the requests of one check.
 *
 * @param {string} subject
 * @param {(host: string) => boolean} [judge] Whether a host is private. Default: the core's rule.
 * @returns {Promise<Open>}
 */
export async function openInNode(subject, judge) {
  const isPrivate = judge ?? (await loadCore()).isPrivate;
  // Of a subject that the caller fetched we know only the name, which may resolve otherwise now.
  let mayBePrivate = /^https?:/.test(subject) && isPrivate(URL.parse(subject)?.hostname ?? "");
  return async (start, init, role) => {
    let url = new URL(start);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const found = await addressesOf(url.hostname);
      /** @type {Zone} */
      let zone = mayBePrivate || role === "dns" || role === "service" ? "any" : "public";
      if (role === "subject") {
        // The caller may name a private subject, but once a step is public, none is private again.
        mayBePrivate =
          (redirects === 0 || mayBePrivate) && found.every((one) => isPrivate(hostOf(one)));
        zone = mayBePrivate ? "private" : "public";
      }
      const allowed = found.filter((one) => zone !== "public" || !isPrivate(hostOf(one)));
      const answer = await get(url, init, zone, allowed);
      const { location } = answer.headers;
      if (location === undefined || !REDIRECTS.includes(answer.statusCode ?? 0)) {
        return toResponse(answer, url, redirects > 0);
      }
      answer.destroy();
      const next = URL.parse(location, url.href);
      if (!next || !mayFollow(url, next, role)) {
        throw new Failure("bad-redirect");
      }
      url = next;
    }
    throw new Failure("redirects");
  };
}

/**
 * @param {URL} from
 * @param {URL} to
 * @param {Role} role
 */
function mayFollow(from, to, role) {
  const schemes = role === "subject" ? ["http:", "https:"] : [from.protocol, "https:"];
  if (role === "dns" || !schemes.includes(to.protocol) || to.username || to.password) {
    return false;
  }
  // A service may be at a private address only because the caller chose its origin.
  return role !== "service" || to.origin === from.origin;
}

/** @param {string} host */
async function addressesOf(host) {
  if (/(^|\.)localhost\.?$/.test(host)) {
    return LOOPBACK;
  }
  try {
    return await dns.promises.lookup(host.replace(/^\[|\]$/g, ""), { all: true });
  } catch {
    throw new Failure("no-address");
  }
}

/**
 * The URL parser gives an IPv6 address the one form that the core reads.
 *
 * @param {LookupAddress} found
 */
function hostOf({ address, family }) {
  return family === 6 ? new URL(`http://[${address.replace(/%.*/, "")}]`).hostname : address;
}

/**
 * Connects only to the given addresses, so a name cannot pass the guard and then change.
 *
 * @param {URL} url
 * @param {RequestInit} init
 * @param {Zone} zone
 * @param {LookupAddress[]} addresses
 * @returns {Promise<IncomingMessage>}
 */
function get(url, init, zone, addresses) {
  const [first] = addresses;
  if (!first) {
    throw new Failure("private-address");
  }
  init.signal?.throwIfAborted();
  const client = url.protocol === "https:" ? https : http;
  const pool = url.protocol + zone;
  const agent = agents.get(pool) ?? new client.Agent({ keepAlive: true, timeout: IDLE_MS });
  agents.set(pool, agent);
  return new Promise((resolve, reject) => {
    let isAnswered = false;
    const request = client.get(url, {
      agent,
      headers: {
        accept: "*/*",
        "user-agent": "Colophon",
        ...Object.fromEntries(new Headers(init.headers)),
      },
      maxHeaderSize: 2 ** 17,
      lookup: (_name, { all }, done) =>
        process.nextTick(() => done(null, all ? addresses : first.address, first.family)),
    });
    init.signal?.addEventListener("abort", () => request.destroy(), { once: true });
    request.on("response", (answer) => {
      isAnswered = true;
      resolve(answer);
    });
    request.on("error", (/** @type {NodeJS.ErrnoException} */ { code = "" }) => {
      if (request.reusedSocket && code === "ECONNRESET" && !isAnswered && !init.signal?.aborted) {
        // The server closed the idle connection just as we took it.
        resolve(get(url, init, zone, addresses));
      } else {
        reject(new Failure(/CERT|TLS|SSL|SIGNATURE|EPROTO/.test(code) ? "tls" : "network"));
      }
    });
  });
}

/**
 * @param {IncomingMessage} answer
 * @param {URL} url
 * @param {boolean} redirected
 */
function toResponse(answer, url, redirected) {
  const status = answer.statusCode ?? 0;
  const headers = Object.entries(answer.headersDistinct).map(
    ([name, values = []]) => /** @type {[string, string]} */ ([name, values.join(", ")]),
  );
  const hasBody = status < 300 && status !== 204 && status !== 205;
  if (!hasBody) {
    answer.resume();
  }
  // Node's Response takes any async iterable as a body.
  const body = /** @type {BodyInit | null} */ (hasBody ? decoded(answer) : null);
  return Object.defineProperties(new Response(body, { status, headers }), {
    url: { value: url.href },
    redirected: { value: redirected },
  });
}

/**
 * We ask for no encoding, but an object store sends a file as it was uploaded.
 *
 * @param {IncomingMessage} answer
 * @returns {unknown}
 */
function decoded(answer) {
  const decoders = new Map(
    Object.entries({
      gzip: () => zlib.createGunzip(),
      "x-gzip": () => zlib.createGunzip(),
      deflate: () => zlib.createInflate(),
      br: () => zlib.createBrotliDecompress(),
      zstd: () => zlib.createZstdDecompress(),
    }),
  );
  const decoder = decoders.get(answer.headers["content-encoding"]?.toLowerCase() ?? "")?.();
  // Whoever reads the body gets the pipeline's error.
  return decoder ? stream.pipeline(answer, decoder, () => {}) : answer;
}
