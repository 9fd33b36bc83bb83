/** Works out the Accept header that this browser sends for an `<img>`, which no API gives. */

/** A black JPEG XL picture of four pixels. A service worker can only try the format to know. */
const JXL = "/woIEBAUNwIIAgEAGABLGIsVggE=";

/** @type {Promise<string> | undefined} */
let accept;

/** Servers choose a format by it, and caches key on it. */
export function imageAccept() {
  accept ??= createImageBitmap(new Blob([Uint8Array.from(atob(JXL), (byte) => byte.charCodeAt(0))]))
    .then(() => "image/jxl,")
    .catch(() => "")
    .then((jxl) =>
      location.protocol === "moz-extension:"
        ? `image/avif,${jxl}image/webp,image/png,image/svg+xml,image/*;q=0.8,*/*;q=0.5`
        : `${jxl}image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8`,
    );
  return accept;
}
