package dev.colophon.wasm.build;

import org.teavm.model.MethodReference;
import org.teavm.model.instructions.InvokeInstruction;

/**
 * Leaves the blanks in Jackson's and BouncyCastle's messages unfilled. The core never shows those,
 * and {@code String.format} would bring locales, currencies and decimal formats into the module.
 */
public final class MessagePatch extends CallPatch {
  private static final MethodReference FORMAT =
      new MethodReference(String.class, "format", String.class, Object[].class, String.class);
  private static final MethodReference UNFILLED =
      new MethodReference(String.class, "valueOf", Object.class, String.class);

  @Override
  boolean appliesTo(String className) {
    return className.startsWith("com.fasterxml.")
        || className.equals("org.bouncycastle.util.Strings");
  }

  @Override
  void patch(InvokeInstruction call) {
    if (call.getMethod().equals(FORMAT)) {
      call.setArguments(call.getArguments().get(0));
      call.setMethod(UNFILLED);
    }
  }
}
