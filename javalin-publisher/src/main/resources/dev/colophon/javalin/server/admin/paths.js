/** Reads and writes one place in JSON, named as the server's errors name it: a.b[0].c. */

/** @param {string} path */
function steps(path) {
  return path.replaceAll("]", "").split(/[.[]/);
}

/**
 * @param {unknown} value
 * @returns {value is Record<string, any>}
 */
export function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * @param {any} json
 * @param {string} path
 * @returns {unknown}
 */
export function valueAt(json, path) {
  return steps(path).reduce((within, step) => within?.[step], json);
}

/**
 * Leaves all other members as they are. Undefined removes the member.
 *
 * @param {Record<string, any>} json
 * @param {string} path
 * @param {unknown} value
 */
export function setAt(json, path, value) {
  const [step = "", ...rest] = steps(path);
  if (rest.length > 0) {
    const isList = Array.isArray(json[step]) && /^\d+$/.test(rest[0] ?? "");
    if (!isList && !isObject(json[step])) {
      json[step] = {};
    }
    setAt(json[step], rest.join("."), value);
  } else if (value === undefined) {
    delete json[step];
  } else {
    json[step] = value;
  }
}
