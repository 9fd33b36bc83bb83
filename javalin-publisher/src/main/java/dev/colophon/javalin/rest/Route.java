package dev.colophon.javalin.rest;

import dev.colophon.text.Ascii;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One operation. The index, the OpenAPI document and the dispatcher all come from these.
 *
 * @param path with {@code {id}} for a number, and any other name in braces for a UUID
 * @param refusal the error code for a caller whom {@code access} keeps out
 * @param status that of a success
 */
public record Route(
    List<String> methods,
    String path,
    String summary,
    Access access,
    String refusal,
    List<Arg> args,
    Body body,
    int status,
    Handler handler) {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

  /** Who may call it at all. A handler may narrow that to the owner of a resource. */
  public enum Access {
    ANYONE,
    USER,
    ADMINISTRATOR
  }

  /** What is special about its body, or its answer's. */
  public enum Body {
    JSON,
    UPLOAD,
    /** A signed JSON object, which reaches the handler whole. */
    DOCUMENT,
    EVENT_STREAM
  }

  /** Does the work. */
  public interface Handler {
    Reply handle(Call call) throws IOException;
  }

  /** Takes the methods with spaces between. It is for administrators until it is opened further. */
  public static Route of(String methods, String path, String summary, Handler handler) {
    return new Route(
        List.of(methods.split(" ", -1)),
        path,
        summary,
        Access.ADMINISTRATOR,
        "rest_forbidden",
        List.of(),
        Body.JSON,
        200,
        handler);
  }

  public Route openTo(Access who) {
    return openTo(who, refusal);
  }

  public Route openTo(Access who, String code) {
    return new Route(methods, path, summary, who, code, args, body, status, handler);
  }

  public Route taking(Arg... more) {
    return taking(List.of(more));
  }

  public Route taking(List<Arg> more) {
    return new Route(
        methods,
        path,
        summary,
        access,
        refusal,
        Stream.concat(args.stream(), more.stream()).toList(),
        body,
        status,
        handler);
  }

  public Route with(Body kind) {
    return new Route(methods, path, summary, access, refusal, args, kind, status, handler);
  }

  public Route creating() {
    return new Route(methods, path, summary, access, refusal, args, body, 201, handler);
  }

  /** Empty for the index of the whole API. */
  String namespace() {
    return path.equals("/") ? "" : String.join("/", Ascii.split(path, '/').subList(1, 3));
  }

  List<String> placeholders() {
    return PLACEHOLDER.matcher(path).results().map(found -> found.group(1)).toList();
  }

  /** As WordPress's index writes it. */
  String expression() {
    return PLACEHOLDER
        .matcher(path)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    "(?P<"
                        + found.group(1)
                        + (found.group(1).equals("id") ? ">[\\d]+)" : ">[\\w\\-]+)")));
  }

  Pattern pattern() {
    return Pattern.compile(
        expression().replace(".", "\\.").replace("(?P<", "(?<"), Pattern.CASE_INSENSITIVE);
  }
}
