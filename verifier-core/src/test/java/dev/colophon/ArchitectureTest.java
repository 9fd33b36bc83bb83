package dev.colophon;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.colophon");

  /** All but the JVM's host and the facades over it. */
  private static final DescribedPredicate<JavaClass> PORTABLE =
      describe(
          "are portable",
          type ->
              !type.getName()
                  .matches(
                      "dev\\.colophon\\.(jvm\\..*|Verifier.*|FileSign.*|SignedFile|SignerKeys|SigningKey|Events|AttributionSigner|ContentHash)"));

  @Test
  void portableCodeDoesNoIo() {
    noClasses()
        .that(PORTABLE)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "dev.colophon.jvm",
                    "java.net..",
                    "java.nio.file..",
                    "java.nio.channels..",
                    "java.util.concurrent..",
                    "java.awt..",
                    "javax..")
                .or(
                    describe(
                        "threads and files",
                        type ->
                            type.getName()
                                .matches(
                                    "java\\.lang\\.Thread|java\\.io\\.(File|RandomAccess).*"))))
        .check(CORE);
  }

  @Test
  void onlyTheHostUsesTheOptionalLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.colophon.jvm")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache..",
            "org.xbill..",
            "org.bouncycastle.tsp..",
            "org.bouncycastle.cms..",
            "org.bouncycastle.cert..",
            "com.twelvemonkeys..",
            "javax.imageio..",
            "java.util.concurrent..")
        .check(CORE);
  }

  @Test
  void portableCodeReadsNoClockAndAvoidsWhatTeaVmGetsWrongOrMakesLarge() {
    String forbidden =
        "java\\.(lang\\.System\\.(currentTimeMillis|nanoTime)|time\\.\\w+\\.(now|parse)|time\\.Clock|util\\.(regex|stream|Base64)|text\\."
            + "|lang\\.Double\\.(parseDouble|toString)|lang\\.String\\.(format|split|matches|replaceAll|replaceFirst|toLowerCase|toUpperCase)).*";
    noClasses()
        .that(PORTABLE)
        .should()
        .callMethodWhere(
            describe("it is forbidden", call -> call.getTarget().getFullName().matches(forbidden)))
        .check(CORE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"arr", "arp", "aioschema", "peac", "atpe", "signals"})
  void onlyTheRootPackageKnowsAProtocol(String protocol) {
    String own = "dev.colophon." + protocol;
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(own, "dev.colophon")
        .check(CORE);
  }

  @Test
  void theLowerPackagesKnowNothingOfChecks() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..colophon.text",
            "..colophon.json",
            "..colophon.yaml",
            "..colophon.crypto",
            "..colophon.media",
            "..colophon.web")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.colophon", "dev.colophon.check")
        .check(CORE);
  }

  @Test
  void onlyTheJsonPackageUsesJackson() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.colophon.json")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml..")
        .check(CORE);
  }
}
