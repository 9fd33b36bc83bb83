package dev.colophon.javalin.registry;

import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Unicode;
import dev.colophon.web.Url;
import java.nio.ByteBuffer;
import java.util.List;

/** One of several registries that divide the web between them by domain. They count from 1. */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** By the last two labels, so that a domain stays with those that inherit its refusals. */
  private int numberFor(Url source) {
    List<String> labels = Ascii.split(source.domain(), '.');
    String name = String.join(".", labels.subList(Math.max(0, labels.size() - 2), labels.size()));
    int hash = ByteBuffer.wrap(HashAlgorithm.SHA256.digest(Unicode.utf8(name))).getInt();
    return 1 + Integer.remainderUnsigned(hash, count);
  }

  /** Another shard would answer "unstated" where there may be a refusal. */
  void requireHolds(Url source) {
    int holder = numberFor(source);
    if (holder != number) {
      throw new RestError(
          421,
          "registry_wrong_shard",
          source.domain()
              + " is kept by shard "
              + holder
              + " of "
              + count
              + ", and this is shard "
              + number
              + ".",
          JsonObject.EMPTY.with("shard", Json.of(holder)).with("shards", Json.of(count)));
    }
  }
}
