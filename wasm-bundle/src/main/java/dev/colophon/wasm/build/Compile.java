package dev.colophon.wasm.build;

import java.io.File;
import java.util.Arrays;
import org.teavm.tooling.ConsoleTeaVMToolLog;
import org.teavm.tooling.TeaVMProblemRenderer;
import org.teavm.tooling.TeaVMTargetType;
import org.teavm.tooling.TeaVMTool;
import org.teavm.tooling.TeaVMToolException;
import org.teavm.vm.TeaVMOptimizationLevel;

/**
 * Compiles the class path to Wasm. TeaVM numbers classes in an order that follows identity hashes,
 * so the same bytes need a JVM in which those are fixed. Its Maven plugin cannot start one.
 */
public final class Compile {
  private Compile() {}

  /** Takes the main class, and the file to write. */
  public static void main(String[] args) throws TeaVMToolException {
    File module = new File(args[1]);
    TeaVMTool tool = new TeaVMTool();

    tool.setClassPath(
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(File::new)
            .toList());
    tool.setMainClass(args[0]);
    tool.setTargetType(TeaVMTargetType.WEBASSEMBLY_GC);
    tool.setTargetDirectory(module.getParentFile());
    tool.setTargetFileName(module.getName());
    tool.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
    tool.setObfuscated(true);
    // Without this, a bad index or cast traps or passes instead of throwing.
    tool.setStrict(true);
    tool.generate();

    TeaVMProblemRenderer.describeProblems(
        tool.getDependencyInfo().getCallGraph(),
        tool.getProblemProvider(),
        new ConsoleTeaVMToolLog(false));
    if (!tool.getProblemProvider().getSevereProblems().isEmpty()) {
      throw new IllegalStateException("TeaVM could not compile the core. Its reasons are above.");
    }
  }
}
