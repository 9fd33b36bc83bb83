package example.reader;

import dev.colophon.*;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks the demo's picture, then signs and checks the picture that it is given. */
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

    // Only a number this long is printed by Jackson, which does not export all its packages.
    System.out.println(ContentHash.ofJson("[0.300000000000000044]").value());
  }
}
