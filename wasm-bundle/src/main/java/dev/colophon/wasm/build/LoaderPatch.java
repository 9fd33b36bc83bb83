package dev.colophon.wasm.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Rewrites TeaVM's loader so that it runs under a CSP without {@code 'unsafe-eval'}. Each {@code
 * new Function(...)} becomes a closure that does the same. Its dynamic imports go too: our module
 * uses none, and bundlers and extension stores object to them. It takes a module that is compiled
 * already. The build fails if the loader has changed.
 */
public final class LoaderPatch {
  private static final String CALL = "new Function(";
  private static final String COMPILING = "compileModule(src, isNodeJs);";

  /** A call that contains the mark is replaced by the closure. */
  private record Replacement(String mark, String closure) {}

  /** In the order in which the loader has them. */
  private static final List<Replacement> REPLACEMENTS =
      List.of(
          new Replacement("\"return \" + name", "() => globalThis[name]"),
          new Replacement("\" = value;\"", "(given) => { globalThis[name] = given; }"),
          new Replacement(
              "fn(${params",
              "(rethrow, target) => (...given) => guarded(rethrow, () => target(...packed(given,"
                  + " params, vararg)))"),
          new Replacement(
              "function ${name}",
              "(target) => ({ [name]: function (mark, java) { return target.call(this, mark, java);"
                  + " } })[name]"),
          new Replacement(
              "[\"this\", ...params]",
              "(rethrow, target) => function (...given) { return guarded(rethrow, () =>"
                  + " target(this, ...packed(given, params, vararg))); }"),
          new Replacement(
              "argsAndBody", "(_, ...given) => knownScript(given.slice(0, -1), given.at(-1))"),
          new Replacement(
              "return fn(",
              "(rethrow, target, ...given) => guarded(rethrow, () => target(...given))"),
          new Replacement(
              "instance[method]",
              "(rethrow, global, owner, method, ...given) => guarded(rethrow, () => owner === null"
                  + " ? global(method)(...given) : owner[method](...given))"),
          new Replacement(
              "new constructor",
              "(rethrow, Type, ...given) => guarded(rethrow, () => new Type(...given))"),
          new Replacement("\"return [\"", "(...given) => given"));

  private static final String HELPERS =
      """
      function guarded(rethrow, work) {
        try {
          return work();
        } catch (e) {
          rethrow(e);
        }
      }
      function packed(given, params, vararg) {
        return vararg ? [...given.slice(0, params.length - 1), given.slice(params.length - 1)] : given;
      }
      function unavailable(name) {
        return Promise.reject(new Error(`The module needs an import that its loader lacks: ${name}`));
      }
      function knownScript(params, body) {
        if (params.length === 1 && body === `return ${params[0]};`) return (value) => value;
        throw new Error(`The module needs a script that its loader does not know: ${body}`);
      }
      """;

  private LoaderPatch() {}

  /** Takes the stock loader's path, and the path to write. */
  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[1]), patch(Files.readString(Path.of(args[0]))));
  }

  private static String patch(String loader) {
    StringBuilder out =
        new StringBuilder(
            "// TeaVM's loader (Apache-2.0), changed to run without eval or imports.\n");
    int from = 0;
    for (Replacement replacement : REPLACEMENTS) {
      int start = loader.indexOf(CALL, from);
      int end = start < 0 ? -1 : endOfCall(loader, start + CALL.length());
      if (end < 0 || !loader.substring(start, end).contains(replacement.mark())) {
        throw new IllegalStateException(
            "TeaVM's loader no longer has the call with " + replacement.mark());
      }
      out.append(loader, from, start).append('(').append(replacement.closure()).append(')');
      from = end;
    }
    String patched = out.append(loader, from, loader.length()).append(HELPERS).toString();
    if (patched.contains(CALL) || patched.contains("eval(")) {
      throw new IllegalStateException("TeaVM's loader evaluates text in a new place.");
    }
    if (!patched.contains(COMPILING)) {
      throw new IllegalStateException("TeaVM's loader no longer has " + COMPILING);
    }
    return patched.replace(COMPILING, "src;").replaceAll("\\bimport\\(", "unavailable(");
  }

  /** The parentheses inside the loader's strings are balanced too, so counting is enough. */
  private static int endOfCall(String text, int afterOpening) {
    int depth = 1;
    for (int at = afterOpening; at < text.length(); at++) {
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      if (depth == 0) {
        return at + 1;
      }
    }
    return -1;
  }
}
