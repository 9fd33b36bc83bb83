package dev.colophon.wasm.build;

import dev.colophon.wasm.SeededHash;
import java.util.Set;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/**
 * Makes TeaVM's hash maps and sets use {@link SeededHash}. The JDK's turn a crowded bucket into a
 * tree, but these keep a list, so a file whose keys all collide would take quadratic time.
 */
public final class HashPatch implements TeaVMPlugin {
  private static final Set<String> MAPS =
      Set.of("java.util.HashMap", "java.util.HashMap$HashEntry", "java.util.LinkedHashMap");
  private static final MethodReference SEEDED =
      new MethodReference(SeededHash.class, "of", Object.class, int.class);

  @Override
  public void install(TeaVMHost host) {
    host.add(
        (ClassHolder type, ClassHolderTransformerContext context) -> {
          if (MAPS.contains(type.getName())) {
            type.getMethods().stream().filter(MethodHolder::hasProgram).forEach(HashPatch::patch);
          }
        });
  }

  private static void patch(MethodHolder method) {
    for (BasicBlock block : method.getProgram().getBasicBlocks()) {
      for (Instruction instruction : block) {
        if (instruction instanceof InvokeInstruction call
            && call.getMethod().getName().equals("hashCode")) {
          if (call.getInstance() != null) {
            call.setArguments(call.getInstance());
            call.setInstance(null);
          }
          call.setType(InvocationType.SPECIAL);
          call.setMethod(SEEDED);
        }
      }
    }
  }
}
