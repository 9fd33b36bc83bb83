package dev.colophon.e2e.floors;

import dev.colophon.FileSigner;
import dev.colophon.SignedFile;
import dev.colophon.SigningKey;
import dev.colophon.Statement;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Photos;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;

/** What is measured, and the signatures in it, for the floors to check. */
@SuppressWarnings("ArrayRecordComponent") // The floors must not pay for copies.
final class Inputs {
  /** An Ed25519 signature, ready for a library. */
  record Signature(byte[] key, byte[] message, byte[] value) {}

  /** A file whose claims are all embedded. */
  record Signed(String name, byte[] bytes, List<Signature> signatures) {
    Path writeTo(Path folder) throws IOException {
      return Files.write(folder.resolve(name), bytes);
    }
  }

  private static final SigningKey ARR = SigningKey.generate();
  private static final SigningKey AIOSCHEMA = SigningKey.generate();
  private static final Statement STATEMENT =
      Statement.NONE.withDescription("A poster").withLicense("CC-BY-4.0");

  private Inputs() {}

  /** A PNG of about 3 KB, with an ARR claim. */
  static Signed small(int seed) throws IOException {
    return sign(
        "small.png", encode(grainy(seed, 32, 32, 16), "png"), FileSigner.builder().arr(ARR));
  }

  /** A JPEG of about 1 MB and 4 megapixels, with an ARR claim and an AIOSchema claim. */
  static Signed photo(int seed) throws IOException {
    return sign(
        "photo.jpg",
        encode(grainy(seed, 2304, 1728, 48), "jpeg"),
        FileSigner.builder().arr(ARR).aioSchema(AIOSCHEMA));
  }

  private static Signed sign(String name, byte[] file, FileSigner.Builder signer) {
    SignedFile signed = signer.build().sign(file, STATEMENT);
    List<Signature> signatures = new ArrayList<>();
    JsonObject arr = JsonReader.readObject(signed.sidecars().get(".arr"));
    signatures.add(
        new Signature(
            Base64Codec.decode(ARR.publicKey()),
            Canonical.JCS.bytes(arr.get("attestation")),
            Base64Codec.decode(arr.text("signature").replace("ed25519:", ""))));
    String manifest = signed.sidecars().get(".aios.json");
    if (manifest != null) {
      JsonObject whole = JsonReader.readObject(manifest).only("core", "extensions");
      JsonObject core = whole.object("core");
      JsonObject fields =
          core.only(
              "asset_id", "schema_version", "creation_timestamp", "hash_original", "creator_id");
      JsonObject unsigned = whole.with("core", core.with("manifest_signature", Json.Literal.NULL));
      signatures.add(inManifest(fields, core.text("signature")));
      signatures.add(inManifest(unsigned, core.text("manifest_signature")));
    }
    return new Signed(name, signed.bytes(), signatures);
  }

  private static Signature inManifest(JsonObject signed, String signature) {
    return new Signature(
        Base64Codec.decode(AIOSCHEMA.publicKey()),
        Canonical.PYTHON.bytes(signed),
        Hex.decode(signature.replace("ed25519-", "")));
  }

  /** The grain makes it as hard to compress as a photograph. */
  private static BufferedImage grainy(int seed, int width, int height, int grain)
      throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    BufferedImage scene = ImageIO.read(new ByteArrayInputStream(Photos.draw(seed)));
    image.createGraphics().drawImage(scene, 0, 0, width, height, null);
    byte[] samples = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    Random random = new Random(seed);
    int shift = 0;
    for (int i = 0; i < samples.length; i++) {
      shift = i % 3 == 0 ? random.nextInt(grain) - grain / 2 : shift;
      samples[i] = (byte) Math.max(0, Math.min(255, (samples[i] & 0xff) + shift));
    }
    return image;
  }

  private static byte[] encode(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageIO.write(image, format, file);
    return file.toByteArray();
  }
}
