package dev.colophon.crypto;

import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON value in the forms that it may have been signed in. Each is written at most once. */
public final class Signable {
  private final Json value;
  private final List<Canonical> forms;
  private final List<byte[]> written = new ArrayList<>();

  public Signable(Json value, List<Canonical> forms) {
    this.value = value;
    this.forms = forms;
  }

  /** The first of the forms in which the key made the signature, or null. */
  public @Nullable Canonical formSignedBy(VerifyingKey key, byte[] signature) {
    for (int i = 0; i < forms.size(); i++) {
      if (written.size() == i) {
        written.add(forms.get(i).bytes(value));
      }
      boolean repeats = i > 0 && Arrays.equals(written.get(i), written.get(i - 1));
      if (!repeats && key.verifies(written.get(i), signature)) {
        return forms.get(i);
      }
    }
    return null;
  }
}
