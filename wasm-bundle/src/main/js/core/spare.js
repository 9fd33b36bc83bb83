/** Lends memory for copies of a file. Fresh memory costs a browser more than hashing it does. */

/** @type {WeakRef<ArrayBuffer>[]} The collector may take what is not lent. */
const spares = [];
const MAX_SPARES = 4;

/**
 * Copies the pieces at once, one after another, and lends the copy until the work has ended.
 *
 * @template T
 * @param {Int8Array[]} pieces
 * @param {(copy: Int8Array<ArrayBuffer>) => Promise<T>} work
 */
export async function withCopy(pieces, work) {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const spare = spares.pop()?.deref();
  const room = spare && spare.byteLength >= length ? spare : new ArrayBuffer(length);
  const copy = new Int8Array(room, 0, length);
  let at = 0;
  for (const piece of pieces) {
    copy.set(piece, at);
    at += piece.length;
  }
  try {
    return await work(copy);
  } finally {
    if (spares.length < MAX_SPARES) {
      spares.push(new WeakRef(room));
    }
  }
}
