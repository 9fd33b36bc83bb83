package dev.colophon.wasm.build;

import java.util.ArrayList;
import java.util.List;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.Variable;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/**
 * Jackson prints doubles through {@code String(byte[], hibyte, offset, count)}, which TeaVM lacks.
 * The bytes are ASCII, so the constructor without {@code hibyte} gives the same string.
 */
public final class SchubfachPatch implements TeaVMPlugin {
  private static final MethodReference MISSING =
      new MethodReference(
          String.class, "<init>", byte[].class, int.class, int.class, int.class, void.class);
  private static final MethodReference PRESENT =
      new MethodReference(String.class, "<init>", byte[].class, int.class, int.class, void.class);

  @Override
  public void install(TeaVMHost host) {
    host.add(
        (ClassHolder type, ClassHolderTransformerContext context) -> {
          if (type.getName().endsWith(".schubfach.DoubleToDecimal")) {
            type.getMethods().stream()
                .filter(MethodHolder::hasProgram)
                .forEach(SchubfachPatch::patch);
          }
        });
  }

  private static void patch(MethodHolder method) {
    for (BasicBlock block : method.getProgram().getBasicBlocks()) {
      for (Instruction instruction : block) {
        if (instruction instanceof InvokeInstruction call && call.getMethod().equals(MISSING)) {
          List<Variable> arguments = new ArrayList<>(call.getArguments());
          arguments.remove(1);
          call.setArguments(arguments.toArray(Variable[]::new));
          call.setMethod(PRESENT);
        }
      }
    }
  }
}
