package dev.colophon.cli.demo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.colophon.FileSigner;
import dev.colophon.SignedFile;
import dev.colophon.SigningKey;
import dev.colophon.Statement;
import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.Draft;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Content;
import dev.colophon.media.Insertion;
import dev.colophon.media.Picture;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The demo's files. The filter signs one; the others were signed beforehand, and then met a fate.
 */
final class Gallery {
  static final String SIGNED_BY_FILTER = "/media/valid.jpg";

  private final Map<String, byte[]> files = new HashMap<>();
  private final SigningKey arrKey;
  private final SigningKey aioSchemaKey;
  private final URI site;
  private final Clock clock;

  Gallery(URI site, SigningKey arrKey, SigningKey aioSchemaKey, Clock clock) {
    this.site = site;
    this.arrKey = arrKey;
    this.aioSchemaKey = aioSchemaKey;
    this.clock = clock;
    put(SIGNED_BY_FILTER, Scene.DAWN.jpeg());
    resized();
    unbound();
    unsigned();
    altered(signer().arr(arrKey).aioSchema(aioSchemaKey).build());
    expired();
    forged();
    put("/media/plain.jpg", Scene.HAZE.jpeg());
  }

  byte @Nullable [] file(String path) {
    return files.get(path);
  }

  private void resized() {
    publish(
        "resized.jpg",
        signer().aioSchema(aioSchemaKey).build().sign(Scene.LAKE.jpeg(), about("A lake at noon")));
    put("/media/resized.jpg", Scene.LAKE.shrunkJpeg());
  }

  /** Our signer always hashes the content. ARR's reference SDK seldom does. */
  private void unbound() {
    AttestationWriter writer = new AttestationWriter(PrivateKey.generate());
    Content picture = Content.of(Scene.DUNES.png());
    Insertion insertion = new Insertion(requireNonNull(Picture.read(picture, Set.of())));
    writer.embed(insertion, writer.sign(writer.fields(draft("Dunes in the afternoon"))));
    put("/media/unbound.png", insertion.result().bytes());
  }

  private void unsigned() {
    byte[] picture = Scene.FOREST.jpeg();
    put("/media/unsigned.jpg", picture);
    JsonObject manifest =
        ManifestWriter.unsigned(draft("A forest in mist"), HashAlgorithm.SHA256.hash(picture));
    put("/media/unsigned.jpg.aios.json", JsonWriter.pretty(manifest));
  }

  private void altered(FileSigner signer) {
    publish("altered.jpg", signer.sign(Scene.DUSK.jpeg(), about("An empty sky at dusk")));
    put("/media/altered.jpg", Scene.DUSK.retouchedJpeg());
  }

  private void expired() {
    Clock sixYearsAgo = Clock.offset(clock, Duration.ofDays(-6 * 365));
    publish(
        "expired.jpg",
        signer()
            .arr(arrKey)
            .clock(sixYearsAgo)
            .build()
            .sign(Scene.AUTUMN.jpeg(), about("Autumn, some years ago")));
  }

  private void forged() {
    Statement statement = about("Peaks under the moon").withLicense("CC-BY-ND-4.0");
    byte[] signed = signer().arr(arrKey).build().sign(Scene.NIGHT.jpeg(), statement).bytes();
    put(
        "/media/forged.jpg",
        new String(signed, ISO_8859_1)
            .replace("CC-BY-ND-4.0", "CC-BY-SA-4.0")
            .getBytes(ISO_8859_1));
  }

  private FileSigner.Builder signer() {
    return FileSigner.builder().site(site).clock(clock);
  }

  private Draft draft(String description) {
    return new Draft(UUID.randomUUID(), clock.millis(), null, about(description), null);
  }

  private static Statement about(String description) {
    return Statement.NONE.withDescription(description).withLicense("CC0-1.0");
  }

  private void publish(String name, SignedFile signed) {
    put("/media/" + name, signed.bytes());
    signed.sidecars().forEach((suffix, json) -> put("/media/" + name + suffix, json));
  }

  private void put(String path, String text) {
    put(path, text.getBytes(UTF_8));
  }

  private void put(String path, byte[] bytes) {
    files.put(path, bytes);
  }
}
