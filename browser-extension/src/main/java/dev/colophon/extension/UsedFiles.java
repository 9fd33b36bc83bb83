package dev.colophon.extension;

import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the files that a manifest leads to, so that a store's reviewer gets no others. A file is
 * used if a used file has its path in quotes. In a template, an expression stands for any name.
 */
final class UsedFiles {
  private static final Pattern JSDOC = Pattern.compile("(?s)/\\*\\*\\s.*?\\*/");
  private static final Pattern EXPRESSION = Pattern.compile("\\$\\{[^}]*}");
  private static final Pattern QUOTED_PATH =
      Pattern.compile("[\"'`(]([\\w./*-]+\\.[a-z0-9]+)(?=[\"'`)?#])");

  private final Set<Path> used = new TreeSet<>();

  /** By the path that each has in the extension, which begins with a slash. */
  private final Map<String, Path> files = new TreeMap<>();

  private UsedFiles(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      all.filter(Files::isRegularFile)
          .forEach(file -> files.put("/" + root.toUri().relativize(file.toUri()), file));
    }
  }

  static Set<Path> in(Path root, JsonObject manifest) throws IOException {
    UsedFiles search = new UsedFiles(root);
    // That pages may load a file does not mean that anything does.
    search.follow("/", JsonWriter.compact(manifest.without(Packager.ACCESSIBLE)));
    search.use("/_locales/*/messages.json");
    search.used.remove(root.resolve(Packager.MANIFEST));
    return search.used;
  }

  private void follow(String from, String text) throws IOException {
    String code = JSDOC.matcher(text).replaceAll("");
    // The path may be inside a template's expression, or around it.
    Matcher paths = QUOTED_PATH.matcher(code + EXPRESSION.matcher(code).replaceAll("*"));
    while (paths.find()) {
      // An import is relative to its file, and the browser's own APIs to the root.
      use(URI.create(from).resolve(paths.group(1)).toString());
      use(URI.create("/").resolve(paths.group(1)).toString());
    }
  }

  private void use(String path) throws IOException {
    Pattern wanted = Pattern.compile(path.replace(".", "\\.").replace("*", "[^/]*"));
    for (Map.Entry<String, Path> file : files.entrySet()) {
      boolean isNew = wanted.matcher(file.getKey()).matches() && used.add(file.getValue());
      if (isNew && file.getKey().matches(".*\\.(js|html|css)")) {
        follow(file.getKey(), Files.readString(file.getValue()));
      }
    }
  }
}
