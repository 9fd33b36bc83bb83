package dev.colophon.wasm.build;

import java.util.List;
import org.teavm.extension.spi.substitution.SimpleSubstitutionPolicy;
import org.teavm.extension.spi.substitution.SubstitutionSink;

/**
 * Lets a class under {@code shim} stand in for the class of the same name. Jackson and BouncyCastle
 * mention a few classes that TeaVM lacks, or that would pull in much of the JDK.
 */
public final class Substitutions extends SimpleSubstitutionPolicy {
  @Override
  public void contribute(SubstitutionSink sink) {
    for (String root : List.of("java", "javax", "org.bouncycastle", "com.fasterxml")) {
      sink.selectClasses(inPackage(root, true)).packagePrefix("shim.");
    }
  }
}
