/**
 * Takes the module and a file of cases, one a line. Prints the name of each case whose report
 * differs from the JVM's, with both, and then how many were the same.
 */

import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { isDeepStrictEqual } from "node:util";

const [module, cases] = process.argv.slice(2);
const { replay, verify } = await import(module);

/** Evidence holds no DNS messages, so a `fetch` that answers from memory hands one to the module. */
function verifyWith(evidence, message) {
  const { subject, at, http } = JSON.parse(evidence);
  const doh = "https://resolver.test/dns-query";
  const fetch = async (url) => {
    const entry = String(url).startsWith(doh) ? { status: 200, base64: message } : http[url];
    return new Response(entry && Buffer.from(entry.base64, "base64"), entry ?? { status: 404 });
  };
  return verify(subject, { at, doh, fetch });
}

let same = 0;
for await (const line of createInterface({ input: createReadStream(cases) })) {
  const { name, evidence, message, expected } = JSON.parse(line);
  const check = message === undefined ? replay(evidence) : verifyWith(evidence, message);
  const actual = await check.catch((error) => String(error));
  if (isDeepStrictEqual(actual, expected)) {
    same++;
  } else {
    console.log(`${name}\n JVM:  ${JSON.stringify(expected)}\n Wasm: ${JSON.stringify(actual)}`);
  }
}
console.log(`${same} the same`);
