/** Loaded before each program that the tests run in Node, so that none reaches a real resolver. */

import dns from "node:dns";
import { syncBuiltinESMExports } from "node:module";
import { isIP } from "node:net";

/** Names under `.test` are this machine, and no other name exists. */
async function addressesOf(name) {
  if (isIP(name) || name.endsWith(".test")) {
    return [
      isIP(name) ? { address: name, family: isIP(name) } : { address: "127.0.0.1", family: 4 },
    ];
  }
  throw Object.assign(new Error(`${name} is not a test's name.`), { code: "ENOTFOUND" });
}

dns.promises.lookup = addressesOf;
// Only Node's own fetch and servers come here. Most systems resolve .localhost for them.
dns.lookup = (name, options, done = options) =>
  addressesOf(name.replace(/(^|\.)localhost$/, ".test")).then(
    (all) => (options.all ? done(null, all) : done(null, all[0].address, all[0].family)),
    done,
  );
dns.promises.resolveTxt = async (name) => {
  throw new Error(`A test asked the system's resolver for ${name}.`);
};
syncBuiltinESMExports();
