/** Times the package in a page, beside WebCrypto's bare work. InChromium serves its inputs. */

const photo = fetch("/photo.jpg").then((response) => response.bytes());
const signatures = fetch("/signatures.json")
  .then((response) => response.json())
  .then((all) => all.map((parts) => parts.map((part) => Uint8Array.fromBase64(part))));

async function check(verify) {
  const { claims } = await verify(await photo);
  if (claims.filter((claim) => claim.status === "valid" && claim.binding === "exact").length < 2) {
    throw new Error(`The file is not proved: ${JSON.stringify(claims)}`);
  }
}

async function floor() {
  await crypto.subtle.digest("SHA-256", await photo);
  for (const [raw, message, signature] of await signatures) {
    const key = await crypto.subtle.importKey("raw", raw, "Ed25519", false, ["verify"]);
    if (!(await crypto.subtle.verify("Ed25519", key, signature, message))) {
      throw new Error("The floor's signature does not verify.");
    }
  }
}

async function millisecondsOf(work, times) {
  const start = performance.now();
  for (let done = 0; done < times; done++) {
    await work();
  }
  return (performance.now() - start) / times;
}

globalThis.stopwatch = {
  async takeTurn(times) {
    const { verify } = await import("/lib/colophon.js");
    return [await millisecondsOf(() => check(verify), times), await millisecondsOf(floor, times)];
  },

  async firstVerdict() {
    await photo;
    return millisecondsOf(async () => check((await import("/lib/colophon.js")).verify), 1);
  },
};
