/** Checks provenance claims in a page, a worker or Node 24. */

/**
 * Checks a resource and its site, or a file. A subject that cannot be read gives a report with an
 * `error`. The promise rejects only for a wrong call, an abort, or a runtime that is too old.
 *
 * @param subject A URL to fetch; or a Response, Blob or bytes, which are not fetched again. A
 *   Response is cloned, so its body can still be read.
 */
export function verify(subject: Subject, options?: Options): Promise<Report>;

/** Repeats a saved check, without any network. Rejects if it is not an evidence file. */
export function replay(evidence: string | Blob | object): Promise<Report>;

/**
 * Checks a registry's answer, audit trail or checkpoint, without any network. Bad input gives a
 * result; the promise rejects only for a wrong call or a runtime that is too old.
 *
 * @param document As it came, since parsing it can change its numbers. A Response is cloned.
 */
export function checkProof(
  document: string | Response | Blob | ArrayBuffer | ArrayBufferView,
  options?: ProofOptions,
): Promise<ProofResult>;

export interface ProofOptions {
  /** The log's public key: PEM, a JWK, base64 or hex. */
  key?: string | object | undefined;
  /** A checkpoint that you kept. The document must prove that the log has only grown since. */
  since?: string | Checkpoint | undefined;
}

export type ProofResult = SoundProof | FailedProof;

export interface FailedProof {
  /** `unverified` for a failed request, a limit, or a newer kind of entry. */
  status: "invalid" | "unverified";
  summary: string;
  /** The cause alone, as a phrase. */
  reason: string;
}

export interface SoundProof {
  status: "valid";
  summary: string;
  /** The fingerprint of the key that signed the checkpoint. */
  key: string;
  /** Whether you gave `key` or `since`. If not, anyone could have made the document. */
  pinned: boolean;
  /** Keep it for the next call's `since`. */
  checkpoint: Checkpoint;
  /** The entries that are proved to be in the log. Strangers wrote them. */
  entries: Record<string, unknown>[];
  /** For an audit trail, whose records are signed and follow one another. */
  custody?: { records: number; awaitingSigners: number; head: string };
}

/** A log's signed word for its size and its Merkle root. */
export interface Checkpoint {
  format: string;
  size: number;
  root: string;
  time: string;
  key: string;
  signature: string;
}

export type Subject = string | URL | Response | Blob | ArrayBuffer | ArrayBufferView;

export interface Options {
  /** Ed25519, P-256 or RSA public keys to trust: PEM, a JWK, base64 or hex. */
  keys?: readonly (string | object)[] | undefined;
  /** The instant to check at. Default: now. */
  at?: Date | string | undefined;
  /** Ends the check, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Makes every request of the check. In Node it replaces the guard on private addresses. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  /** The DNS-over-HTTPS endpoint. Default: Cloudflare's. */
  doh?: string | URL | undefined;
  /**
   * Looks up TXT records in place of `doh`, as `resolveTxt` of `node:dns/promises` does. For a name
   * without any, it gives `[]` or rejects with the `code` ENOTFOUND or ENODATA.
   */
  resolveTxt?: ((name: string) => Promise<string[][]>) | undefined;
  /** Where a Response, Blob or bytes came from. That site is asked for sidecars, keys and policy. */
  url?: string | URL | undefined;
  /** For a Response, Blob or bytes: their sidecars, by suffix, such as `.arr` or `.aios.json`. */
  sidecars?: Readonly<Record<string, string | Blob | ArrayBuffer | ArrayBufferView>> | undefined;
  /** For a Blob or bytes without `url`: check a reasoning.json as if this domain had served it. */
  domain?: string | undefined;
  /** The most bits, 0 to 10, by which a similar picture's hash may differ. Default: 5. */
  threshold?: number | undefined;
  /** Also look up the claims that a claim builds on. */
  resolveChains?: boolean | undefined;
  /**
   * With `resolveChains`, finds a PEAC receipt by its `jti:` or `urn:` reference, which a stranger
   * wrote. Gives its text or a plain object, or nothing if it is unknown.
   */
  resolveReceipt?: ((reference: string) => Promise<string | object | null | undefined>) | undefined;
  /** Limits for PEAC receipts. */
  peac?: PeacOptions | undefined;
  /** The AIOSchema anchor services that may be asked: an https origin for each service's id. */
  anchorServices?: Readonly<Record<string, string>> | undefined;
  /**
   * Finds the record of any other anchor by its `aios-anchor:` URI, which a stranger wrote. Gives
   * nothing if it is unknown.
   */
  resolveAnchor?: ((reference: string) => Promise<Anchor | null | undefined>) | undefined;
  /**
   * A registry to ask for the manifest of a file that has no claim about its content. It learns the
   * file's hashes, and what it holds is at best `similar`.
   */
  registry?: string | URL | undefined;
  /** Give each claim its `raw` text. */
  raw?: boolean | undefined;
  /** Is given the finished check's evidence file, which `replay` takes. */
  onEvidence?: ((evidence: string) => void) | undefined;
}

export interface PeacOptions {
  /** How many levels a chain may have, from 1 to 16. Default: 8. */
  maxDepth?: number | undefined;
  /** How far the issuer's clock may be off, from 0 to 300 seconds. Default: 30. */
  clockSkew?: number | undefined;
  /** How long to wait for each source, from 1,000 to 30,000 milliseconds. Default: 5,000. */
  timeout?: number | undefined;
}

/** What an anchor service recorded of a manifest. */
export interface Anchor {
  asset_id: string;
  core_fingerprint: string;
  timestamp: Date | string;
  signature?: string | undefined;
  previous_version_anchor?: string | undefined;
}

/** Later versions may add members, protocols and sources. */
export interface Report {
  /** The URL that was checked; a `file:` URL for a Blob or bytes without one. */
  subject: string;
  checkedAt: string;
  /** The lead claim's; `unverified` if the subject could not be read; null without a claim. */
  status: Status | null;
  /** What the site declares. `unstated` is not consent. */
  aiTraining: AiTraining;
  signals: Signal[];
  /** The resource's claims and its site's. */
  claims: Claim[];
  kind: "page" | "file";
  /** Whether a valid claim covers the subject. It ignores who signed, and claims that failed. */
  proved: boolean;
  /** The index of the claim whose badge stands for each. */
  lead: { resource: number | null; site: number | null };
  /** Places that could not be searched for claims. */
  warnings: string[];
  /** Present if the file has C2PA Content Credentials, which are not checked. */
  contentCredentials?: string;
  /** Present if the subject could not be read. */
  error?: string;
  /** Present if a registry was asked. */
  registry?: RegistryLookup;
}

/** What came of asking a registry. No outcome speaks against the file. */
export interface RegistryLookup {
  /** Its host, with any port. */
  name: string;
  /** `none` if it has no claim that holds for the file; `failed` if it was down or refused. */
  outcome: "found" | "none" | "failed";
  summary: string;
}

/** An unsigned declaration about AI training. */
export interface Signal {
  name: string;
  source: string;
  value: string;
  aiTraining: AiTraining;
}

export interface Claim {
  protocol: "arr" | "arp" | "aioschema" | "peac" | "atpe";
  source:
    | "embedded"
    | "sidecar"
    | "header"
    | "meta"
    | "json-ld"
    | "robots"
    | "well-known"
    | "link"
    | "body"
    | "registry";
  /** Does the claim hold? */
  status: Status;
  /** What is it about? */
  binding: "exact" | "similar" | "unbound" | "mismatch" | "site";
  /** Who vouches for the key? */
  signer: { level: "none" | "key" | "site" | "dns" | "pinned"; name?: string; key?: string };
  /** The protocol's own result code. */
  code?: string;
  /** Status, binding and signer in one word. Only `verified` is green. */
  badge: Badge;
  headline: string;
  summary: string;
  checks: { name: string; outcome: "passed" | "failed" | "skipped"; detail: string }[];
  warnings: string[];
  /** What the claim says, by label. A stranger wrote it, and no check proves it true. */
  statements: Record<string, string>;
  /** The claim's fields, which a stranger wrote, and the protocol's result fields. */
  details: Record<string, unknown>;
  /** The claim as it was found, with the option `raw`. */
  raw?: string;
}

export type Status =
  "valid" | "unsigned" | "unverified" | "expired" | "altered" | "revoked" | "invalid";

export type Badge =
  "verified" | "signed" | "site" | "similar" | "unbound" | Exclude<Status, "valid">;

export type AiTraining = "allowed" | "conditional" | "disallowed" | "unstated";
