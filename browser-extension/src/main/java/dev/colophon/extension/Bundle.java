package dev.colophon.extension;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Joins a module and all that it imports into one, since a page pays for each module that it loads.
 * The build has no Node for a bundler. This one keeps the code as it is, and refuses any form of
 * import or export but the two that the extension uses.
 */
final class Bundle {
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import \\{([\\w\\s,]+)} from \"(\\.[^\"]+)\";\\R");
  private static final Pattern EXPORT =
      Pattern.compile("(?m)^export ((?:async function|function|class|const) (\\w+))");
  private static final Pattern OTHER =
      Pattern.compile("(?m)^(import|export|await)\\b.*|\\bimport\\.meta\\b");

  private final Map<Path, String> names = new HashMap<>();
  private final Set<Path> started = new HashSet<>();
  private final StringBuilder out = new StringBuilder();

  private Bundle() {}

  static String of(Path entry) throws IOException {
    Bundle bundle = new Bundle();
    String name = bundle.add(entry.normalize());
    return bundle.out
        + "export const { "
        + exportsOf(Files.readString(entry))
        + " } = "
        + name
        + ";\n";
  }

  /**
   * Adds a module after those that it needs, and returns the name of the object with its exports.
   */
  private String add(Path file) throws IOException {
    if (names.containsKey(file)) {
      return names.get(file);
    }
    if (!started.add(file)) {
      throw new IOException(file + " imports itself, through other modules.");
    }
    String source = Files.readString(file);
    StringBuilder body = new StringBuilder();
    Matcher imports = IMPORT.matcher(source);
    while (imports.find()) {
      String from = add(file.resolveSibling(imports.group(2)).normalize());
      imports.appendReplacement(
          body, "const {" + imports.group(1).replace(" as ", ": ") + "} = " + from + ";\n");
    }
    String code = EXPORT.matcher(imports.appendTail(body)).replaceAll("$1");
    Matcher other = OTHER.matcher(code);
    if (other.find()) {
      throw new IOException(file + " cannot be bundled, because of: " + other.group());
    }
    String name = file.subpath(file.getNameCount() - 2, file.getNameCount()).toString();
    name = name.replaceAll("\\W", "_");
    out.append("const ")
        .append(name)
        .append(" = (() => {\n")
        .append(code)
        .append("return { ")
        .append(exportsOf(source))
        .append(" };\n})();\n\n");
    names.put(file, name);
    return name;
  }

  private static String exportsOf(String source) {
    return EXPORT
        .matcher(source)
        .results()
        .map(found -> found.group(2))
        .collect(Collectors.joining(", "));
  }
}
