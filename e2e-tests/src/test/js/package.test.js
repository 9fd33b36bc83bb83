/** The installed package in Node. PackageTest copies this beside it, with given.json. */

import assert from "node:assert/strict";
import { once } from "node:events";
import { openAsBlob, readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { test } from "node:test";
import { setTimeout as after } from "node:timers/promises";
import tls from "node:tls";
import zlib from "node:zlib";
import { replay, verify } from "colophon";

const given = JSON.parse(readFileSync("given.json", "utf8"));
const VALID = `${given.demo}media/valid.jpg`;
/** Signed with given.key, and names no site. */
const WORK = readFileSync("work.jpg");
const SIGNED = { at: given.at };

const lead = (report) => report.claims[report.lead.resource];
const never = () => new Promise(() => {});
const notFound = async () => new Response(null, { status: 404 });

/** Serves until the test ends. A route is bytes or a handler. */
async function serve(context, routes, secure) {
  const paths = [];
  const answer = (request, response) => {
    paths.push(request.url);
    const route = routes[request.url] ?? (() => response.writeHead(404).end());
    return typeof route === "function" ? route(response, request) : response.end(route);
  };
  const server = secure ? https.createServer(secure, answer) : http.createServer(answer);
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close().closeAllConnections());
  const at = (host) => `${secure ? "https" : "http"}://${host}:${server.address().port}`;
  return { at, origin: at("site.localhost"), paths };
}

const redirect = (location) => (response) => response.writeHead(302, { location }).end();

test("each of the demo's pictures gets its badge", async () => {
  const badges = {
    "valid.jpg": "verified",
    "resized.jpg": "unverified",
    "unbound.png": "unbound",
    "unsigned.jpg": "unsigned",
    "altered.jpg": "altered",
    "expired.jpg": "expired",
    "forged.jpg": "invalid",
    "plain.jpg": undefined,
  };
  for (const [name, badge] of Object.entries(badges)) {
    const report = await verify(new URL(`media/${name}`, given.demo));
    assert.equal(lead(report)?.badge, badge, name);
    assert.deepEqual(report.warnings, []);
    assert.equal(report.claims.find((claim) => claim.protocol === "arp").signer.level, "dns");
  }
  assert.equal(lead(await verify(given.demo)).badge, "verified");
});

test("a resized picture says that its perceptual hash was not compared", async () => {
  const report = await verify(`${given.demo}media/resized.jpg`);
  assert.match(lead(report).summary, /perceptual hash was not compared/);
});

test("a Response is not fetched again, and can still be read", async (context) => {
  const site = await serve(context, { "/work": WORK });
  const response = await fetch(`${site.origin}/work`);
  assert.equal((await verify(response, SIGNED)).proved, true);
  assert.deepEqual(Buffer.from(await response.arrayBuffer()), WORK);
  assert.equal(site.paths.filter((path) => path === "/work").length, 1);
  assert.ok(site.paths.includes("/work.arr"));
  await assert.rejects(verify(response), /has been read/);
});

test("a Response keeps its status and its headers", async (context) => {
  const url = `${(await serve(context, {})).origin}/work`;
  const gone = await verify(new Response(WORK, { status: 410 }), { url, ...SIGNED });
  assert.match(gone.error, /410/);
  assert.equal(gone.proved, false);
  const headers = { "ai-training-allowed": "false" };
  assert.equal((await verify(new Response("", { headers }), { url })).aiTraining, "disallowed");
});

test("a redirected Response belongs to the site that served it", async (context) => {
  const site = await serve(context, { "/out": redirect(`${given.demo}media/plain.jpg`) });
  const url = `${site.origin}/out`;
  const report = await verify(await fetch(url), { url });
  assert.equal(report.claims[report.lead.site].signer.name, "studio.localhost");
});

test("every form of bytes is the same file", async () => {
  const padded = new Uint8Array([1, ...WORK, 2]);
  const forms = [
    WORK,
    padded.slice(1, -1).buffer,
    new DataView(padded.buffer, 1, WORK.length),
    await openAsBlob("work.jpg"),
  ];
  for (const form of forms) {
    const report = await verify(form, { ...SIGNED, keys: [given.key] });
    assert.deepEqual([report.subject, lead(report).badge], ["file:///blob", "verified"]);
  }
  assert.equal(lead(await verify(WORK, SIGNED)).badge, "signed");
});

test("a check sees its own bytes, whatever the caller or another check does with memory", async () => {
  const isProved = async (bytes) => (await verify(bytes, SIGNED)).proved;
  const reused = new Uint8Array(WORK);
  const before = isProved(reused);
  // In the picture: a change to one claim would leave the other to prove the file.
  reused[reused.length - 10] ^= 1;
  assert.deepEqual(await Promise.all([before, isProved(reused)]), [true, false]);
  for (let round = 0; round < 3; round++) {
    const cut = WORK.subarray(0, -1);
    const all = await Promise.all([WORK, cut, reused, WORK, cut, WORK].map(isProved));
    assert.deepEqual(all, [true, false, false, true, false, true]);
  }
});

test("bytes with a URL are judged in place of what the site serves", async () => {
  const bytes = await (await fetch(VALID)).bytes();
  assert.equal(lead(await verify(bytes, { url: `${VALID}#top` })).badge, "verified");
  assert.equal((await verify(bytes.subarray(0, -1), { url: VALID })).proved, false);
});

test("a sidecar that is given is not fetched", async (context) => {
  const site = await serve(context, {});
  const sidecars = { ".arr": Buffer.from(given.poemSidecar) };
  const url = `${site.origin}/poem.txt?v=1`;
  assert.ok((await verify(Buffer.from("A poem."), { url, sidecars, ...SIGNED })).proved);
  assert.ok(!site.paths.includes("/poem.txt.arr"));
});

test("a file: URL is never read", async () => {
  const report = await verify(new URL("work.jpg", import.meta.url), SIGNED);
  assert.deepEqual(report.claims, []);
  assert.match(report.error, /could not be read/);
});

test("a wrong call names its fault", async () => {
  await assert.rejects(verify(42), /must be a URL, a Response, a Blob or bytes/);
  await assert.rejects(verify(new Response("")), /Give the option url/);
  await assert.rejects(verify(WORK, { url: "work.jpg" }), /url must be an http or https URL/);
  await assert.rejects(verify(WORK, { fetch: true }), /fetch must be a function/);
});

test("a caller's fetch makes every request, once, without credentials", async () => {
  const asked = [];
  const report = await verify("https://studio.example/work", {
    ...SIGNED,
    fetch: async (url, init) => {
      asked.push(url);
      assert.equal(init.credentials, "omit");
      if (url.endsWith(".arr")) {
        throw new Error("refused");
      }
      return url.endsWith("/work") ? new Response(WORK) : notFound();
    },
  });
  assert.equal(report.proved, true);
  assert.deepEqual(report.warnings, [
    "Could not look for a claim at https://studio.example/work.arr: the connection failed.",
  ]);
  assert.equal(new Set(asked).size, asked.length);
});

test("a fetch or a body that ignores its signal still times out", async () => {
  const url = "https://studio.example/work";
  const reports = await Promise.all([
    verify(url, { fetch: never }),
    verify(new Response(new ReadableStream({ pull: never })), { url, fetch: notFound }),
  ]);
  for (const report of reports) {
    assert.match(report.error, /no answer within the limit/);
  }
});

test("a body without end stops at the limit", async () => {
  const endless = new ReadableStream({ pull: (to) => to.enqueue(new Uint8Array(2 ** 20)) });
  const report = await verify("https://studio.example/", {
    fetch: async () => new Response(endless),
  });
  assert.match(report.error, /64 MiB/);
});

test("a file at the limit is read, and one byte more is not", async () => {
  assert.equal((await verify(new Uint8Array(2 ** 26))).error, undefined);
  assert.match((await verify(new Uint8Array(2 ** 26 + 1))).error, /64 MiB/);
});

test("a signal ends the check and its connection", async (context) => {
  const reason = new Error("enough");
  const isReason = (error) => error === reason;
  await assert.rejects(verify(WORK, { signal: AbortSignal.abort(reason) }), isReason);

  const abort = new AbortController();
  let closed;
  const site = await serve(context, {
    "/slow": (response) => {
      closed = once(response, "close");
      response.write("a", () => abort.abort(reason));
    },
  });
  await assert.rejects(verify(`${site.origin}/slow`, { signal: abort.signal }), isReason);
  await closed;
});

const REASONING = Buffer.from(given.reasoning);
const FOR_STUDIO = { ...SIGNED, domain: "studio.test" };

test("a caller's resolver vouches for a key, and its failure is no accusation", async () => {
  const withResolver = async (resolveTxt) =>
    (await verify(REASONING, { ...FOR_STUDIO, resolveTxt })).claims[0];
  const failing = (code) => () => Promise.reject(Object.assign(new Error(), { code }));
  const halves = [given.record.slice(0, 9), given.record.slice(9)];

  const found = await withResolver(async (name) => (name === given.recordName ? [halves] : []));
  assert.deepEqual([found.status, found.signer.level], ["valid", "dns"]);
  assert.equal((await withResolver(failing("ENODATA"))).details.dns.lookup, "missing");
  for (const broken of [failing("ESERVFAIL"), async () => [given.record], async () => undefined]) {
    const claim = await withResolver(broken);
    assert.deepEqual([claim.status, claim.details.dns.lookup], ["unverified", "failed"]);
  }
});

test("what one fetch learned from DNS is not given to another", async () => {
  const options = { ...FOR_STUDIO, doh: given.doh };
  assert.equal((await verify(REASONING, { ...options, fetch })).proved, true);
  assert.equal((await verify(REASONING, { ...options, fetch: notFound })).proved, false);
  assert.equal((await verify(REASONING, options)).proved, true);
});

/** Checks a PEAC attribution that cites one reference, and follows its chain. */
function citing(reference, options) {
  const usual = { ...SIGNED, keys: [given.key], fetch: notFound, resolveChains: true };
  return verify(Buffer.from(given.citing[reference]), { ...usual, ...options });
}

const outcome = ({ claims: [{ status, code }] }) => [status, code?.replace("E_ATTRIBUTION_", "")];

test("a caller's receipts make a chain, within the caller's depth", async () => {
  const receipts = { "jti:a": given.citing["jti:b"], "jti:b": given.citing["jti:c"], "jti:c": {} };
  const asked = [];
  const resolveReceipt = async (reference) => asked.push(reference) && receipts[reference];
  assert.deepEqual(outcome(await citing("jti:a", { resolveReceipt })), ["valid", undefined]);
  assert.deepEqual(asked, ["jti:a", "jti:b", "jti:c"]);
  const shallow = await citing("jti:a", { resolveReceipt, peac: { maxDepth: 1 } });
  assert.equal(outcome(shallow)[1], "CHAIN_TOO_DEEP");

  receipts["jti:c"] = given.citing["jti:a"];
  let evidence;
  const report = await citing("jti:a", { resolveReceipt, onEvidence: (file) => (evidence = file) });
  assert.equal(outcome(report)[1], "CIRCULAR_CHAIN");
  assert.deepEqual(await replay(evidence), report);
});

test("a receipt that is unknown, fails or is not text or an object is no accusation", async () => {
  for (const resolveReceipt of [
    async () => undefined,
    () => Promise.reject(new Error("down")),
    async () => false,
    async () => Buffer.from(given.citing["jti:b"]),
    async () => new Response(given.citing["jti:b"]),
  ]) {
    const report = await citing("jti:a", { resolveReceipt });
    assert.deepEqual(outcome(report), ["unverified", "RESOLUTION_FAILED"]);
  }
});

test("PEAC's timeout is the patience with a resolver and with a fetch", async () => {
  const source = "https://studio.example/r";
  const slow = {
    resolveReceipt: () => after(2000, "{}"),
    fetch: (url) => (url === source ? after(2000, new Response("{}")) : notFound()),
  };
  const hasty = { ...slow, peac: { timeout: 1000 } };
  const both = (options) => Promise.all(["jti:a", source].map((one) => citing(one, options)));
  for (const report of await both(hasty)) {
    assert.deepEqual(outcome(report), ["unverified", "RESOLUTION_TIMEOUT"]);
  }
  for (const report of await both(slow)) {
    assert.equal(report.status, "valid");
  }
});

test("PEAC's clock skew is the caller's", async () => {
  const at = new Date(Date.parse(given.at) - 60_000);
  const early = { at, resolveChains: false };
  assert.deepEqual(outcome(await citing("jti:a", early)), ["unverified", "NOT_YET_VALID"]);
  assert.equal((await citing("jti:a", { ...early, peac: { clockSkew: 60 } })).status, "valid");
});

const MANIFEST = JSON.parse(given.anchored).core;
const { asset_id, core_fingerprint } = MANIFEST;
const ANCHOR = { asset_id, core_fingerprint, timestamp: new Date(given.at) };

async function anchoredPoem(options) {
  const sidecars = { ".aios.json": given.anchored };
  return (await verify(Buffer.from("A poem."), { ...SIGNED, sidecars, ...options })).claims[0];
}

test("a caller's resolver confirms an anchor, and its failure is only a warning", async () => {
  const resolveAnchor = async (reference) =>
    reference === MANIFEST.anchor_reference ? ANCHOR : undefined;
  const confirmed = await anchoredPoem({ resolveAnchor });
  assert.deepEqual([confirmed.details.anchor_verified, confirmed.warnings], [true, []]);
  for (const [broken, warning] of [
    [async () => undefined, /not found/],
    [async () => ({ ...ANCHOR, asset_id: "another" }), /another manifest/],
    [async () => "yes", /service failed/],
    [() => Promise.reject(new Error("down")), /service failed/],
  ]) {
    const claim = await anchoredPoem({ resolveAnchor: broken });
    assert.deepEqual([claim.status, claim.details.anchor_verified], ["valid", false]);
    assert.match(claim.warnings[0], warning);
  }
});

test("a caller's anchor service may be private, but may not redirect elsewhere", async (context) => {
  const discovery = "/.well-known/aioschema-anchor.json";
  const service = await serve(context, {
    [discovery]: JSON.stringify({ schemes: ["log"], verification_endpoint: "/{anchor_id}" }),
    [`/${MANIFEST.anchor_reference.split(":").at(-1)}`]: JSON.stringify(ANCHOR),
  });
  const confirmed = await anchoredPoem({ anchorServices: { log: service.origin } });
  assert.equal(confirmed.details.anchor_verified, true);

  const moved = await serve(context, { [discovery]: redirect(service.origin + discovery) });
  const refused = await anchoredPoem({ anchorServices: { log: moved.origin } });
  assert.match(refused.warnings[0], /may not be followed/);
  assert.equal(service.paths.length, 2);
});

test("a reservation in TDMRep's file is read", async (context) => {
  const rules = JSON.stringify([{ location: "/", "tdm-reservation": 1 }]);
  const site = await serve(context, { "/work": WORK, "/.well-known/tdmrep.json": rules });
  const { aiTraining, signals } = await verify(`${site.origin}/work`, SIGNED);
  assert.deepEqual([aiTraining, signals[0].name], ["disallowed", "tdmrep"]);
});

test("a claim's own text is given only on request", async () => {
  assert.equal((await anchoredPoem({ raw: true })).raw, given.anchored);
  assert.equal((await anchoredPoem({})).raw, undefined);
});

test("evidence replays to the same report", async () => {
  const saved = [];
  const report = await verify(VALID, { onEvidence: (file) => saved.push(file) });
  assert.deepEqual(await replay(saved[0]), report);
  assert.deepEqual(await replay(Buffer.from(saved[0])), report);
});

test("a claim cannot lead to a name that resolves to a private address", async () => {
  const report = await verify(readFileSync("names-a-site.jpg"), SIGNED);
  assert.match(JSON.stringify(report), /it leads to a private address/);
  assert.equal(lead(report).badge, "signed");
});

test("a subject on a private address may have sidecars there, unless it is held", async (context) => {
  const url = `${(await serve(context, { "/work": WORK })).at("intranet.test")}/work`;
  assert.deepEqual((await verify(url, SIGNED)).warnings, []);
  assert.match((await verify(WORK, { url, ...SIGNED })).warnings[0], /private address/);
});

test("a public address cannot redirect to a private one", async (context) => {
  const { openInNode } = await import("./node_modules/colophon/node.js");
  for (const role of ["subject", "document"]) {
    // There is only loopback here, so it counts as public until it has answered once.
    const site = await serve(context, { "/out": redirect("/in") });
    const open = await openInNode(site.origin, () => site.paths.length > 0);
    await assert.rejects(open(`${site.origin}/out`, {}, role), { message: "private-address" });
    assert.deepEqual(site.paths, ["/out"]);
  }
});

test("redirects are followed, within their rules", async (context) => {
  const site = await serve(context, {
    "/work": WORK,
    "/old": redirect("work"),
    "/loop": redirect("/loop"),
    "/file": redirect(new URL("work.jpg", import.meta.url).href),
  });
  assert.equal((await verify(`${site.origin}/old`, SIGNED)).proved, true);
  assert.match((await verify(`${site.origin}/loop`)).error, /limit of 5 redirects/);
  assert.match((await verify(`${site.origin}/file`)).error, /may not be followed/);
});

test("an encoded body is decoded, and a broken one is not taken for the file", async (context) => {
  const encoded = (name, body) => (response) =>
    response.writeHead(200, { "content-encoding": name }).end(body);
  const site = await serve(context, {
    "/gzip": encoded("gzip", zlib.gzipSync(WORK)),
    "/br": encoded("br", zlib.brotliCompressSync(WORK)),
    "/broken": encoded("gzip", zlib.gzipSync(WORK).subarray(0, -40)),
    "/cut": (response) =>
      response
        .writeHead(200, { "content-length": WORK.length })
        .write(WORK.subarray(0, -40), () => response.destroy()),
  });
  for (const path of ["/gzip", "/br"]) {
    assert.equal((await verify(site.origin + path, SIGNED)).proved, true, path);
  }
  for (const path of ["/broken", "/cut"]) {
    assert.match((await verify(site.origin + path, SIGNED)).error, /connection failed/, path);
  }
});

test("a site vouches over HTTPS only with a certificate for its name", async (context) => {
  const secure = { pfx: readFileSync("site.p12"), passphrase: "password" };
  const site = await serve(context, { ...given.keyDocuments, "/work": WORK }, secure);
  const url = `${site.at("studio.test")}/work`;
  assert.match((await verify(url, SIGNED)).error, /certificate was refused/);
  tls.setDefaultCACertificates([readFileSync("site.pem", "utf8")]);
  assert.equal(lead(await verify(url, SIGNED)).headline, "Signed by studio.test");
  assert.match((await verify(`${site.at("other.test")}/work`)).error, /certificate was refused/);
});

test("a name without an address is named as that", async () => {
  assert.match((await verify("https://nowhere.example/")).error, /has no address/);
});

test("the element can be imported where there is no DOM", async () => {
  assert.deepEqual(Object.keys(await import("colophon/badge")), []);
  assert.deepEqual(Object.keys(await import("colophon")), ["checkProof", "replay", "verify"]);
});
