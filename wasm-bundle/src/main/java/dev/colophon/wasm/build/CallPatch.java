package dev.colophon.wasm.build;

import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/** Changes calls in some of a library's classes, as TeaVM loads them. */
abstract class CallPatch implements TeaVMPlugin {
  abstract boolean appliesTo(String className);

  /** Is shown every call in those classes. */
  abstract void patch(InvokeInstruction call);

  @Override
  public final void install(TeaVMHost host) {
    host.add(
        (ClassHolder type, ClassHolderTransformerContext context) -> {
          if (appliesTo(type.getName())) {
            type.getMethods().stream().filter(MethodHolder::hasProgram).forEach(this::patchCalls);
          }
        });
  }

  private void patchCalls(MethodHolder method) {
    for (BasicBlock block : method.getProgram().getBasicBlocks()) {
      for (Instruction instruction : block) {
        if (instruction instanceof InvokeInstruction call) {
          patch(call);
        }
      }
    }
  }
}
