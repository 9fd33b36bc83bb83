package dev.colophon.e2e;

import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Shared;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** The built module and its scripts, as a site would serve them. */
public final class WasmPackage {
  public static final Path FOLDER = Shared.ROOT.resolve("wasm-bundle/target/package");

  /** For Node to import. */
  static final URI SCRIPT = FOLDER.resolve("colophon.js").toUri();

  private static final String POLICY =
      "default-src 'self'; connect-src *; script-src 'self' 'wasm-unsafe-eval'";

  private WasmPackage() {}

  /** A page at the root that has the module as {@code colophon}. */
  static void serveModule(LoopbackSite site) throws IOException {
    servePackage(site, FOLDER);
    site.serve(
            "/",
            "text/html",
            "<script type=module src=/agent.js></script>",
            "Content-Security-Policy",
            POLICY)
        .serve(
            "/agent.js",
            "text/javascript",
            "import * as colophon from '/lib/colophon.js'; globalThis.colophon = colophon;")
        .serve(
            "/worker.js",
            "text/javascript",
            "import {verify} from '/lib/colophon.js'; onmessage = async ({data}) =>"
                + " postMessage(await verify(data));",
            "Content-Security-Policy",
            POLICY);
  }

  public static void servePackage(LoopbackSite site, Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String type =
            file.toString().endsWith(".js") ? "text/javascript" : "application/octet-stream";
        site.serve("/lib/" + file.getFileName(), type, Files.readAllBytes(file));
      }
    }
  }

  /** The module's size in bytes. */
  public static int gzippedSize() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      Files.copy(FOLDER.resolve("colophon.wasm"), out);
    }
    return zipped.size();
  }
}
