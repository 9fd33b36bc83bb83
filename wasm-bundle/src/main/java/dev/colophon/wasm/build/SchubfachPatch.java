package dev.colophon.wasm.build;

import java.util.ArrayList;
import java.util.List;
import org.teavm.model.MethodReference;
import org.teavm.model.Variable;
import org.teavm.model.instructions.InvokeInstruction;

/**
 * Jackson prints doubles through {@code String(byte[], hibyte, offset, count)}, which TeaVM lacks.
 * The bytes are ASCII, so the constructor without {@code hibyte} gives the same string.
 */
public final class SchubfachPatch extends CallPatch {
  private static final MethodReference MISSING =
      new MethodReference(
          String.class, "<init>", byte[].class, int.class, int.class, int.class, void.class);
  private static final MethodReference PRESENT =
      new MethodReference(String.class, "<init>", byte[].class, int.class, int.class, void.class);

  @Override
  boolean appliesTo(String className) {
    return className.endsWith(".schubfach.DoubleToDecimal");
  }

  @Override
  void patch(InvokeInstruction call) {
    if (call.getMethod().equals(MISSING)) {
      List<Variable> arguments = new ArrayList<>(call.getArguments());
      arguments.remove(1);
      call.setArguments(arguments.toArray(Variable[]::new));
      call.setMethod(PRESENT);
    }
  }
}
