package example.reader;

import dev.colophon.SigningKey;
import dev.colophon.*;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/** Checks the demo's picture, then signs the picture and the reasoning.json that it is given. */
public class Main {
  public static void main(String[] args) throws Exception {
    // README.md: try (Verifier

    SigningKey arrKey = SigningKey.generate();
    SigningKey aioSchemaKey = SigningKey.generate();
    byte[] original = Files.readAllBytes(Path.of(args[0]));
    // docs/libraries.md: FileSigner signer
    System.out.println(signed.sidecars().get(".aios.json"));

    String publicKey = arrKey.publicKey();
    Path picture = Files.write(Path.of("signed"), signed.bytes());
    // docs/libraries.md: try (Verifier

    // Its long number is printed by Jackson, which does not export all its packages.
    byte[] reasoning = Files.readAllBytes(Path.of(args[1]));
    SigningKey arpKey = SigningKey.generate();
    // docs/libraries.md: ReasoningSigner site
  }
}
