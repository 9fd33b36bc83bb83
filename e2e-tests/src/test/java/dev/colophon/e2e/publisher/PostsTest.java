package dev.colophon.e2e.publisher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Status;
import dev.colophon.Verifier;
import dev.colophon.javalin.store.User;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Posts and pages, by WordPress's conventions. */
class PostsTest extends OnEachEngine {
  @Test
  void aClientFindsTheApiFromAnyPage() {
    assertThat(studio.nobody.send("HEAD", studio.origin + "/missing/", new byte[0]).header("Link"))
        .isEqualTo('<' + studio.origin + "/wp-json/>; rel=\"https://api.w.org/\"");
    JsonObject index = studio.nobody.get(studio.origin + "/?rest_route=/").json();
    JsonObject route = index.object("routes").object("/wp/v2/posts/(?P<id>[\\d]+)");

    assertThat(index.texts("namespaces")).containsExactly("wp/v2", "colophon/v1");
    assertThat(route.text("namespace")).isEqualTo("wp/v2");
    assertThat(route.texts("methods")).containsExactly("GET", "POST", "PUT", "PATCH", "DELETE");
    assertThat(route.get("endpoints").objects().get(1).object("args").names())
        .contains("id", "title", "provenance");
    assertThat(studio.nobody.get("/wp/v2/nothing").error()).isEqualTo("404 rest_no_route");
  }

  @Test
  void aListingIsPagedSortedAndFiltered() throws IOException {
    Client own = studio.user("lister", User.Role.AUTHOR);
    List<String> all = List.of("Émile", "banana 100%", "Cherry", "apple", "date palm");
    for (int i = 0; i < all.size(); i++) {
      publish(
          own,
          all.get(i),
          "'content': '<p>Fruit <b>num</b>ber "
              + i
              + "</p>', 'date': '2020-01-0"
              + (i + 1)
              + "T12:00:00'");
    }
    own.post(POSTS, "{'title': 'Unripe'}").json();
    String mine = POSTS + "?author=" + own.get("/wp/v2/users/me").id();
    Client.Answer second = studio.nobody.get(mine + "&per_page=2&page=2");

    assertThat(titles(second)).containsExactly("Cherry", "banana 100%");
    assertThat(List.of(second.header("X-WP-Total"), second.header("X-WP-TotalPages")))
        .containsExactly("5", "3");
    assertThat(second.header("Link"))
        .contains("per_page=2&page=1>; rel=\"prev\"", "per_page=2&page=3>; rel=\"next\"");
    assertThat(titles(studio.nobody.get(mine + "&per_page=2&page=3"))).containsExactly("Émile");
    assertThat(titles(studio.nobody.get(mine + "&offset=3")))
        .containsExactly("banana 100%", "Émile");
    assertThat(titles(studio.nobody.get(mine + "&orderby=title&order=asc")))
        .containsExactly("apple", "banana 100%", "Cherry", "date palm", "Émile");
    assertThat(titles(studio.nobody.get(mine + "&search=EMILE+number"))).containsExactly("Émile");
    assertThat(titles(studio.nobody.get(mine + "&search=%25"))).containsExactly("banana 100%");
    assertThat(titles(studio.nobody.get(mine + "&slug[]=emile&slug[]=apple")))
        .containsExactly("apple", "Émile");
    assertThat(
            titles(
                studio.nobody.get(mine + "&after=2020-01-03T13:00:00%2B02:00&before=2020-01-04")))
        .containsExactly("Cherry");
    assertThat(titles(own.get(mine + "&status=draft,future"))).containsExactly("Unripe");
    assertThat(own.get(mine + "&status=any").header("X-WP-Total")).isEqualTo("6");
    assertThat(studio.rival.get(mine + "&status=any").header("X-WP-Total")).isEqualTo("5");
    assertThat(studio.nobody.get(mine + "&page=2").error())
        .isEqualTo("400 rest_post_invalid_page_number");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "per_page=101",
        "page=0",
        "page=99999999999999999999",
        "order=up",
        "orderby=id;drop",
        "status=draft",
        "after=soon",
        "search=%00",
        "include=a"
      })
  void aWrongParameterIsNamed(String query) {
    Client.Answer answer = studio.nobody.get(POSTS + '?' + query);

    assertThat(answer.error()).isEqualTo("400 rest_invalid_param");
    assertThat(JsonReader.readObject(answer.text()).object("data").object("params").names())
        .containsExactly(query.substring(0, query.indexOf('=')));
  }

  @Test
  void theGlobalParametersShapeAnAnswer() {
    int picture = studio.author.upload("top.jpg", PICTURE, "").id();
    String post = at(POSTS, publish(studio.author, "Shaped", "'featured_media': " + picture));

    assertThat(studio.nobody.get(post + "?_fields=slug,title.rendered").text())
        .isEqualTo("{\"slug\":\"shaped\",\"title\":{\"rendered\":\"Shaped\"}}");
    JsonObject embedded = studio.nobody.get(post + "?_embed").json().object("_embedded");
    assertThat(embedded.get("author").objects().get(0).text("name")).isEqualTo("author");
    assertThat(embedded.get("wp:featuredmedia").objects().get(0).text("source_url"))
        .endsWith("/top.jpg");
    assertThat(studio.nobody.get(post + "?_embed=author").json().object("_embedded").names())
        .containsExactly("author");
    assertThat(studio.nobody.get(post + "?context=embed").json().names())
        .contains("title")
        .doesNotContain("content");
    assertThat(studio.author.get(post + "?context=edit").json().object("title").text("raw"))
        .isEqualTo("Shaped");
    assertThat(studio.nobody.get(post).text()).doesNotContain("\"raw\"");

    assertThat(studio.author.get(post + "?_method=DELETE").json().text("status"))
        .isEqualTo("publish");
    assertThat(studio.author.post(post + "?_method=DELETE", "").json().text("status"))
        .isEqualTo("trash");
    assertThat(
            studio
                .author
                .send("POST", post + "?force=true", new byte[0], "X-HTTP-Method-Override", "DELETE")
                .json()
                .isTrue("deleted"))
        .isTrue();
    assertThat(studio.author.get(post).error()).isEqualTo("404 rest_post_invalid_id");
  }

  @Test
  void aPostIsPublicOnlyWhileItIsPublished() {
    JsonObject draft =
        studio.author.post(POSTS, "{'title': 'A secret plan', 'slug': 'plan'}").json();
    String post = at(POSTS, draft);
    for (String status :
        List.of("draft", "publish", "private", "publish", "trash", "publish", "pending")) {
      JsonObject changed = studio.author.call("PATCH", post, "{'status': '" + status + "'}").json();
      boolean isPublic = status.equals("publish");

      assertThat(changed.object("provenance").has("signed")).isEqualTo(isPublic);
      assertThat(studio.nobody.get(studio.origin + "/plan/").status())
          .as(status)
          .isEqualTo(isPublic ? 200 : 404);
      assertThat(studio.nobody.get(draft.text("link")).status()).isEqualTo(isPublic ? 302 : 404);
      assertThat(studio.nobody.get(post).status()).isEqualTo(isPublic ? 200 : 401);
      assertThat(studio.rival.get(post).status()).isEqualTo(isPublic ? 200 : 403);
      assertThat(studio.rival.get(POSTS + "?search=secret+plan&status=any,trash").items())
          .hasSize(isPublic ? 1 : 0);
      assertThat(studio.nobody.get(studio.origin + "/").text().contains("secret plan"))
          .isEqualTo(isPublic);
    }
    studio.author.call("DELETE", post, "").json();
    assertThat(studio.author.call("DELETE", post, "").error())
        .isEqualTo("410 rest_already_trashed");
  }

  @Test
  void anEditIsSignedAgainAndTheHistoryStillVerifies(@TempDir Path folder) throws IOException {
    JsonObject post =
        publish(
            studio.author,
            "Tides",
            "'content': 'First', 'provenance': {'ai_use': 'assisted', 'sources': [{'url':"
                + " 'https://almanac.example/17', 'title': 'An <almanac>'}]}");
    String link = post.text("link");
    String firstLink =
        studio.nobody.get(link).header("Link").replaceFirst(".*<([^>]*attribution=[^>]*)>.*", "$1");
    assertThat(studio.claims(link))
        .containsExactly("aioschema json-ld verified", "peac link verified");
    assertThat(studio.verify(link).claims())
        .hasSize(7)
        .allMatch(claim -> claim.status() == Status.VALID);
    assertThat(studio.verify(link).toJson()).contains("AI contributed to it");
    assertThat(studio.nobody.get(link).text()).contains("An &lt;almanac&gt;");
    assertThat(
            studio
                .nobody
                .get(link, "If-None-Match", studio.nobody.get(link).header("ETag"))
                .status())
        .isEqualTo(304);

    // As clients do it: all that was read goes back.
    JsonObject read = studio.author.get(at(POSTS, post) + "?context=edit").json();
    JsonObject edited =
        studio
            .author
            .send(
                "PUT",
                at(POSTS, post),
                read.with("content", "Second").toString().getBytes(UTF_8),
                "Content-Type",
                "application/json")
            .json();

    assertThat(edited.object("provenance").object("signed").integer("version")).isEqualTo(2);
    assertThat(studio.claims(link))
        .containsExactly("aioschema json-ld verified", "peac link verified");
    assertThat(studio.nobody.get(firstLink).status()).isEqualTo(404);
    List<JsonObject> history = studio.author.get(at(POSTS, post) + "/revisions").items();
    assertThat(history)
        .extracting(version -> version.object("content").text("rendered").strip())
        .containsExactly("<p>Second</p>", "<p>First</p>");
    try (Verifier verifier = Verifier.builder().clock(studio.clock).build()) {
      assertThat(
              verifier
                  .verify(
                      Files.writeString(
                          folder.resolve("first.html"),
                          history.get(1).object("provenance").text("signed_page")))
                  .isProved())
          .isTrue();
    }
    assertThat(studio.claims(studio.origin + "/")).containsExactly("aioschema json-ld verified");
  }

  @Test
  void whatAnAuthorWritesCannotRunOrPoseAsAClaim() {
    String hostile =
        "<p onclick=alert(1) style=position:fixed>Kept</p><script>alert(1)</script><a"
            + " href=javascript:alert(1)>x</a><img src=x onerror=alert(1)><iframe"
            + " src=/admin/></iframe><meta name=ai-training content=disallowed><svg"
            + " onload=alert(1)>";
    JsonObject post =
        publish(
            studio.author,
            "</title><script>alert(1)</script>Safe & sound",
            "'content': '" + hostile + "', 'excerpt': '" + hostile + "'");
    Client.Answer page = studio.nobody.get(post.text("link"));

    assertThat(
            page.text()
                + studio.nobody.get(at(POSTS, post)).text()
                + studio.nobody.get(studio.origin + "/").text())
        .contains("Kept", "Safe &amp; sound")
        .doesNotContain("alert", "iframe", "position", "disallowed");
    assertThat(page.header("Content-Security-Policy")).contains("default-src 'none'");
    assertThat(studio.claims(post.text("link"))).containsExactly("aioschema json-ld verified");
  }

  @Test
  void slugsAreUniqueAndNeverTheServersOwn() {
    assertThat(
            Stream.of("Twin", "twin!", "Admin", "日本語 の", "???")
                .map(
                    title ->
                        publish(studio.admin, title, "")
                            .text("link")
                            .substring(studio.origin.length())))
        .satisfiesExactly(
            link -> assertThat(link).isEqualTo("/twin/"),
            link -> assertThat(link).isEqualTo("/twin-2/"),
            link -> assertThat(link).isEqualTo("/admin-2/"),
            link ->
                assertThat(studio.claims(studio.origin + link))
                    .containsExactly("aioschema json-ld verified"),
            link -> assertThat(link).matches("/\\d+/"));
    JsonObject page =
        studio.admin.post("/wp/v2/pages", "{'title': 'Twin', 'status': 'publish'}").json();
    assertThat(page.text("slug")).isEqualTo("twin-3");
    assertThat(studio.admin.get(at(POSTS, page)).error()).isEqualTo("404 rest_post_invalid_id");
    assertThat(
            studio
                .admin
                .post(at("/wp/v2/pages", page), "{'parent': " + page.integer("id") + "}")
                .error())
        .isEqualTo("400 rest_invalid_param");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
{'title': 'A', 'password': 'x', 'status': 'publish'}            | 400 rest_invalid_param
{'title': 'A', 'date': '2999-01-01', 'status': 'publish'}       | 400 rest_invalid_param
{'title': 'A', 'provenance': {'licence': 'CC0-1.0'}}            | 400 rest_invalid_param
{'title': 'A', 'provenance': {'sources': [{'url': 'no such'}]}} | 400 rest_invalid_param
{'title': 'A', 'featured_media': 999999}                        | 400 rest_invalid_featured_media
{'title': 'A', 'author': 1}                                     | 403 rest_cannot_edit_others
{'title': 'A',}                                                 | 400 rest_invalid_json
{}                                                              | 400 empty_content
""")
  void whatCannotBeHonouredIsRefusedAndStoresNothing(String body, String error) {
    String before = studio.admin.get(POSTS + "?status=any").header("X-WP-Total");

    assertThat(studio.author.post(POSTS, body).error()).isEqualTo(error);
    assertThat(studio.admin.get(POSTS + "?status=any").header("X-WP-Total")).isEqualTo(before);
  }

  @Test
  void aFormAndJsonAsWindowsSavesItWorkToo() {
    assertThat(
            studio
                .author
                .send(
                    "POST",
                    POSTS,
                    "title=Caf%C3%A9&provenance[license]=CC0-1.0".getBytes(UTF_8),
                    "Content-Type",
                    "application/x-www-form-urlencoded")
                .text())
        .contains("Café", "CC0-1.0");
    assertThat(
            studio
                .author
                .send(
                    "POST",
                    POSTS,
                    "{\"title\": \"Café\",\r\n\"status\": \"Draft\"}"
                        .getBytes(StandardCharsets.UTF_16),
                    "Content-Type",
                    "application/json")
                .json()
                .object("title")
                .text("raw"))
        .isEqualTo("Café");
  }

  @Test
  void theSettingsNameThePagesWhichStaySigned() {
    String link = publish(studio.admin, "Before", "").text("link");
    assertThat(
            studio
                .admin
                .post("/wp/v2/settings", "{'title': 'Ink & <Paper>', 'language': 'de_DE'}")
                .json()
                .text("title"))
        .isEqualTo("Ink & <Paper>");

    assertThat(studio.nobody.get(link).text())
        .contains("Ink &amp; &lt;Paper&gt;", "lang=\"de-DE\"");
    assertThat(studio.nobody.get("/").json().text("name")).isEqualTo("Ink & <Paper>");
    assertThat(studio.claims(link)).containsExactly("aioschema json-ld verified");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          one\\r\\ntwo\\r\\n\\r\\nthree | <p>one<br />two</p><p>three</p>
          <h2>Head</h2>\\none\\n\\ntwo<hr>three | <h2>Head</h2><p>one</p><p>two</p><hr /><p>three</p>
          <a\\nhref=/x>there</a> | <p><a href="/x">there</a></p>
          <!-- wp:paragraph -->\\n<p>one\\n\\ntwo</p>\\n<!-- /wp:paragraph --> | <p>onetwo</p>
          <div><div>a</div>\\n\\nb</div>c | <div><div>a</div>b</div><p>c</p>
          """)
  void looseTextIsSetInParagraphs(String content, String html) {
    assertThat(
            publish(studio.author, "Lines", "'content': '" + content + "'")
                .object("content")
                .text("rendered")
                .replace("\n", ""))
        .isEqualTo(html);
  }

  @Test
  void aTitleStaysTextInTheHeadOfItsPage() {
    assertThat(
            studio
                .nobody
                .get(publish(studio.author, "On {{braces}} & 1 < 2", "").text("link"))
                .text())
        .contains("<title>On {{braces}} &amp; 1 &lt; 2 ");
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 5000})
  void aTextWithoutSpacesHasAShortExcerpt(int length) {
    assertThat(
            publish(studio.author, "Long", "'content': '" + "語".repeat(length) + "'")
                .object("excerpt")
                .text("rendered"))
        .startsWith("<p>語語")
        .contains("…")
        .hasSizeLessThan(600);
  }

  @Test
  void aStrayPercentSignIsJustThat() throws IOException {
    URL page = new URL(publish(studio.author, "Sale", "").text("link") + "?campaign=50%off");
    try (InputStream in = page.openStream()) {
      assertThat(new String(in.readAllBytes(), UTF_8)).contains("<h1>Sale</h1>");
    }
    assertThat(
            studio
                .author
                .send(
                    "POST",
                    POSTS,
                    "title=100% caf%C3%A9 %-1 %".getBytes(UTF_8),
                    "Content-Type",
                    "application/x-www-form-urlencoded")
                .json()
                .object("title")
                .text("raw"))
        .isEqualTo("100% café %-1 %");
  }

  @Test
  void onlyADraftsDateFollowsItsEdits() {
    JsonObject kept = studio.author.post(POSTS, "{'title': 'Diary', 'status': 'private'}").json();
    JsonObject draft = studio.author.post(POSTS, "{'title': 'Notes'}").json();
    studio.clock.advance(Duration.ofSeconds(2));
    assertThat(studio.author.post(at(POSTS, kept), "{'content': 'More'}").json().text("date"))
        .isEqualTo(kept.text("date"));
    assertThat(studio.author.post(at(POSTS, draft), "{'content': 'More'}").json().text("date"))
        .isGreaterThan(draft.text("date"));
  }

  @Test
  void sourcesAreRefusedUnlessTheirAttributionWouldVerify() {
    String source = "{'url': 'https://almanac.example/" + "x".repeat(2000) + "'}";
    IntFunction<Client.Answer> citing =
        count ->
            studio.author.post(
                POSTS,
                "{'title': 'Cited', 'status': 'publish', 'provenance': {'sources': ["
                    + String.join(",", Collections.nCopies(count, source))
                    + "]}}");
    assertThat(studio.claims(citing.apply(31).json().text("link")))
        .containsExactly("aioschema json-ld verified", "peac link verified");
    Client.Answer answer = citing.apply(32);
    assertThat(answer.error()).isEqualTo("400 rest_invalid_param");
    assertThat(answer.text()).contains("64 KiB");
  }
}
