/** Only compiled. Each expected error shows that a type says more than `any`. */

import { resolveTxt } from "node:dns/promises";
import { checkProof, type Options, type Report, replay, type Status, verify } from "colophon";

const options: Options = {
  keys: ["key", { kty: "OKP", crv: "Ed25519", x: "key" }],
  fetch,
  resolveTxt,
  signal: AbortSignal.abort(),
  doh: new URL("https://resolver.example/"),
  sidecars: { ".arr": Buffer.from("{}") },
  registry: new URL("https://registry.example/"),
  peac: { maxDepth: 2 },
  resolveReceipt: async (reference) => new Map<string, string>().get(reference),
  resolveAnchor: async () => ({ asset_id: "", core_fingerprint: "", timestamp: new Date() }),
};
const subjects = ["/", new Response(), new Blob([]), new ArrayBuffer(0), Buffer.alloc(0)];
const reports: Report[] = await Promise.all(subjects.map((subject) => verify(subject, options)));
export const statuses: (Status | null)[] = reports.map((report) => report.status);
export const lookedUp = reports[0]?.registry?.outcome === "failed";

const proof = await checkProof(new Response(), { key: "key" });
await checkProof("{}", { since: proof.status === "valid" ? proof.checkpoint : undefined });
// @ts-expect-error
export const unproved = proof.entries;

// @ts-expect-error
await verify(1);
// @ts-expect-error
await verify("/", { key: [] });
// @ts-expect-error
export const typo = (await replay("{}")).claims[0]?.badge === "verifed";
