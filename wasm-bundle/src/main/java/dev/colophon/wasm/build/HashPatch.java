package dev.colophon.wasm.build;

import dev.colophon.wasm.SeededHash;
import java.util.Set;
import org.teavm.model.MethodReference;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;

/**
 * Makes TeaVM's hash maps and sets use {@link SeededHash}. The JDK's turn a crowded bucket into a
 * tree, but these keep a list, so a file whose keys all collide would take quadratic time.
 */
public final class HashPatch extends CallPatch {
  private static final Set<String> MAPS =
      Set.of("java.util.HashMap", "java.util.HashMap$HashEntry", "java.util.LinkedHashMap");
  private static final MethodReference SEEDED =
      new MethodReference(SeededHash.class, "of", Object.class, int.class);

  @Override
  boolean appliesTo(String className) {
    return MAPS.contains(className);
  }

  @Override
  void patch(InvokeInstruction call) {
    if (call.getMethod().getName().equals("hashCode")) {
      if (call.getInstance() != null) {
        call.setArguments(call.getInstance());
        call.setInstance(null);
      }
      call.setType(InvocationType.SPECIAL);
      call.setMethod(SEEDED);
    }
  }
}
