package dev.colophon.wasm.build;

import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/**
 * Leaves the blanks in Jackson's and BouncyCastle's messages unfilled. The core never shows those,
 * and {@code String.format} would bring locales, currencies and decimal formats into the module.
 */
public final class MessagePatch implements TeaVMPlugin {
  private static final MethodReference FORMAT =
      new MethodReference(String.class, "format", String.class, Object[].class, String.class);
  private static final MethodReference UNFILLED =
      new MethodReference(String.class, "valueOf", Object.class, String.class);

  @Override
  public void install(TeaVMHost host) {
    host.add(
        (ClassHolder type, ClassHolderTransformerContext context) -> {
          if (type.getName().startsWith("com.fasterxml.")
              || type.getName().equals("org.bouncycastle.util.Strings")) {
            type.getMethods().stream()
                .filter(MethodHolder::hasProgram)
                .forEach(MessagePatch::patch);
          }
        });
  }

  private static void patch(MethodHolder method) {
    for (BasicBlock block : method.getProgram().getBasicBlocks()) {
      for (Instruction instruction : block) {
        if (instruction instanceof InvokeInstruction call && call.getMethod().equals(FORMAT)) {
          call.setArguments(call.getArguments().get(0));
          call.setMethod(UNFILLED);
        }
      }
    }
  }
}
