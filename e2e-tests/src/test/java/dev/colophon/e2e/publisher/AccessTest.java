package dev.colophon.e2e.publisher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.javalin.server.Publisher;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.User;
import dev.colophon.json.JsonObject;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Who may do what. The routes come from the server's own index, so none can be forgotten. */
class AccessTest extends OnEachEngine {
  private static final String ME = "/wp/v2/users/me";
  private static final String SESSION = "/colophon/v1/session";

  /** Open to all, since they give only what is public. */
  private static final Set<String> PUBLIC =
      Set.of(
          "GET /",
          "GET /wp/v2",
          "GET /colophon/v1",
          "GET /colophon/v1/openapi",
          "GET /wp/v2/posts",
          "GET /wp/v2/pages",
          "GET /wp/v2/media",
          "POST /colophon/v1/verify");

  /** Open to any user, since they make or give only that user's own. */
  private static final Set<String> OWN =
      Set.of(
          "POST /wp/v2/posts",
          "POST /wp/v2/media",
          "GET " + ME,
          "GET " + ME + "/application-passwords",
          "POST " + ME + "/application-passwords",
          "GET /colophon/v1/claims",
          "POST " + SESSION,
          "DELETE " + SESSION);

  private static List<String> operations() {
    JsonObject routes = studio.nobody.get("/").json().object("routes");
    return routes.names().stream()
        .flatMap(
            path ->
                routes.object(path).texts("methods").stream()
                    .map(
                        method ->
                            method + ' ' + path.replaceAll("\\(\\?P<(\\w+)>[^)]*\\)", "{$1}")))
        .toList();
  }

  @Test
  void everyOtherRouteRefusesNobodyAndAnotherUser() throws IOException {
    Client owner = studio.user("owner", User.Role.ADMINISTRATOR);
    JsonObject item = owner.upload("hidden.jpg", PICTURE, "status=private").json();
    Map<String, Object> ids =
        Map.of(
            "posts/{id}",
            owner.post(POSTS, "{'title': 'hidden'}").id(),
            "pages/{id}",
            owner.post("/wp/v2/pages", "{'title': 'hidden'}").id(),
            "media/{id}",
            item.integer("id"),
            "users/{id}",
            owner.get(ME).id(),
            "claims/{claim}",
            item.object("provenance").object("signed").text("id"),
            "passwords/{uuid}",
            owner.get(ME + "/application-passwords").items().get(0).text("uuid"));

    assertThat(operations()).hasSizeGreaterThan(50).containsAll(PUBLIC).containsAll(OWN);
    for (String operation : operations()) {
      String method = operation.substring(0, operation.indexOf(' '));
      String path = operation.substring(method.length() + 1);
      for (Map.Entry<String, Object> id : ids.entrySet()) {
        path =
            path.replace(id.getKey(), id.getKey().replaceFirst("\\{.*", id.getValue().toString()));
      }
      Client.Answer asNobody = studio.nobody.call(method, path, "");
      Client.Answer asRival = studio.rival.call(method, path, "");
      assertThat(asNobody.text() + asRival.text()).as(operation).doesNotContain("hidden");
      if (!PUBLIC.contains(operation)) {
        assertThat(asNobody.error()).as(operation).startsWith("401 ");
      }
      if (!PUBLIC.contains(operation) && !OWN.contains(operation)) {
        assertThat(asRival.error())
            .as(operation)
            .startsWith(
                operation.contains("{uuid}")
                    ? "404 rest_application_password"
                    : operation.equals("GET " + SESSION) ? "401 " : "403 ");
      }
    }
    assertThat(
            owner.get(at(MEDIA, item)).json().object("provenance").object("signed").text("state"))
        .isEqualTo("current");
    assertThat(studio.rival.upload("a.jpg", PICTURE, "post=" + ids.get("posts/{id}")).error())
        .isEqualTo("403 rest_cannot_edit");
    assertThat(
            studio
                .rival
                .post(POSTS, "{'title': 'A', 'featured_media': " + item.integer("id") + "}")
                .error())
        .isEqualTo("400 rest_invalid_featured_media");
    assertThat(studio.nobody.get(POSTS + "?context=edit").error())
        .isEqualTo("401 rest_forbidden_context");
    assertThat(
            studio
                .nobody
                .get(
                    at(POSTS, publish(owner, "Open", "'featured_media': " + item.integer("id")))
                        + "?_embed")
                .text())
        .contains("rest_forbidden")
        .doesNotContain("hidden");
  }

  @Test
  void theOpenApiDocumentIsValidAndHasExactlyTheRoutes() {
    SwaggerParseResult parsed =
        new OpenAPIV3Parser().readContents(studio.nobody.get("/colophon/v1/openapi").text());
    List<String> documented = new ArrayList<>();
    parsed
        .getOpenAPI()
        .getPaths()
        .forEach(
            (path, item) ->
                item.readOperationsMap()
                    .forEach(
                        (method, operation) -> {
                          documented.add(method + " " + path);
                          Client.Answer answer =
                              studio.nobody.call(
                                  method.name(), path.replaceAll("\\{\\w+}", "0"), "");
                          assertThat(answer.text()).as(path).doesNotContain("rest_no_route");
                          if (operation.getSecurity().stream().noneMatch(Map::isEmpty)) {
                            assertThat(answer.status()).as(path).isEqualTo(401);
                          }
                        }));

    assertThat(parsed.getMessages()).isEmpty();
    assertThat(documented).containsExactlyInAnyOrderElementsOf(operations());
  }

  @Test
  void aPasswordIsStoredHashedAndEndsWhenRevoked() throws IOException {
    JsonObject issued =
        studio.author.post(ME + "/application-passwords", "{'name': 'An editor'}").json();
    Client spaced =
        new Client(studio.origin, "Author", issued.text("password").replaceAll("(.{4})", "$1 "));
    assertThat(spaced.get(ME + "?context=edit").json().texts("roles")).containsExactly("author");
    try (Database database = Database.open(studio.home.folder(), studio.database)) {
      assertThat(
              database.<String>read(
                  handle -> handle.select("SELECT * FROM passwords").mapToMap().list().toString()))
          .contains("An editor")
          .doesNotContain(issued.text("password"));
    }

    studio.author.call("DELETE", ME + "/application-passwords/" + issued.text("uuid"), "").json();
    assertThat(spaced.get(ME).error()).isEqualTo("401 incorrect_password");
    assertThat(new Client(studio.origin, "admin", studio.author.password()).get(ME).error())
        .isEqualTo("401 incorrect_password");
  }

  @Test
  void failedLoginsLockOutOnlyTheirAddressAndOnlyForAWhile() throws IOException {
    try (Publisher proxied = studio.start(List.of("127.0.0.0/8"), false)) {
      String origin = "http://localhost:" + proxied.port();
      Client right = new Client(origin, "admin", studio.admin.password());
      for (int i = 0; i < 10; i++) {
        assertThat(
                new Client(origin, "admin", "guess")
                    .get(ME, "X-Forwarded-For", "198.51.100." + i + ", 192.0.2.1")
                    .status())
            .isEqualTo(401);
      }
      Client.Answer locked = right.get(ME, "X-Forwarded-For", "192.0.2.1");

      assertThat(locked.error()).isEqualTo("429 rest_too_many_requests");
      assertThat(Integer.parseInt(locked.header("Retry-After"))).isBetween(1, 901);
      assertThat(right.get(ME, "X-Forwarded-For", "192.0.2.2").status()).isEqualTo(200);
      assertThat(right.get(ME, "X-Forwarded-For", "192.0.2.2", "X-Forwarded-Proto", "http").error())
          .isEqualTo("403 application_passwords_disabled");
      studio.clock.advance(Duration.ofMinutes(15));
      assertThat(right.get(ME, "X-Forwarded-For", "192.0.2.1").status()).isEqualTo(200);
    }
  }

  @Test
  void theCookieCountsOnlyWithItsNonce() throws IOException {
    Client user = studio.user("browser", User.Role.AUTHOR);
    Client.Answer started = user.post(SESSION, "");
    String cookie =
        started.header("Set-Cookie").substring(0, started.header("Set-Cookie").indexOf(';'));
    String nonce = started.json().text("nonce");

    assertThat(started.header("Set-Cookie")).contains("HttpOnly", "SameSite=Strict");
    assertThat(studio.nobody.get(ME, "Cookie", cookie, "X-WP-Nonce", nonce).json().text("name"))
        .isEqualTo("browser");
    assertThat(
            studio
                .nobody
                .send("POST", POSTS + "?title=Forged", new byte[0], "Cookie", cookie)
                .error())
        .isEqualTo("401 rest_cannot_create");
    assertThat(studio.nobody.get(ME, "Cookie", cookie, "X-WP-Nonce", "guess").error())
        .isEqualTo("403 rest_cookie_invalid_nonce");
    assertThat(
            studio
                .nobody
                .get(SESSION, "Cookie", cookie, "Origin", "https://other.test")
                .header("Access-Control-Allow-Credentials"))
        .isEmpty();

    user.call(
            "DELETE",
            ME
                + "/application-passwords/"
                + user.get(ME + "/application-passwords").items().get(0).text("uuid"),
            "")
        .json();
    assertThat(studio.nobody.get(ME, "Cookie", cookie, "X-WP-Nonce", nonce).status())
        .isEqualTo(403);
  }

  @Test
  void nothingOfTheHomeFolderIsServed() {
    for (String path :
        List.of(
            "/colophon.db",
            "/keys/arr.pem",
            "/admin/../site.css/../colophon.json",
            "/wp-content/uploads/%2e%2e/keys/arr.pem",
            "/admin/Assets.class",
            "/%00/")) {
      assertThat(studio.nobody.get(studio.origin + path).status()).as(path).isIn(400, 404);
    }
  }
}
