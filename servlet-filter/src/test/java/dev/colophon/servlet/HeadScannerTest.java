package dev.colophon.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.media.Content;
import dev.colophon.web.Page;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HeadScannerTest {
  private static final List<String> PIECES =
      List.of(
          "<head>",
          "<HEAD a='>'>",
          "</head>",
          "</HeAd >",
          "<title>",
          "</title>",
          "<script>",
          "</script>",
          "</script/>",
          "<!--",
          "-->",
          "--!>",
          "<meta a=it's>",
          "<link/>",
          "</link>",
          "<body>",
          "<p>",
          "<header>",
          " ",
          "x",
          "<",
          ">",
          "<style>",
          "</style>",
          "<noscript>",
          "</noscript>");

  /** The checker's own parser is the judge of where a browser would find the tag. */
  @Property(seed = "1", tries = 5000)
  void aTagThatIsInsertedIsInTheHeadAndNothingElseChanges(@ForAll Random random) {
    String page =
        "<!doctype html>"
            + random
                .ints(random.nextInt(9), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    String tag = "<meta name=ours content=1>";
    byte[] tagged = Tagging.insert(page.getBytes(UTF_8), tag, "utf-8");
    assertThat(new String(tagged, UTF_8).replace(tag, "")).isEqualTo(page);
    if (tagged.length > page.length()) {
      assertThat(new Page(Content.of(tagged)).metaInHead())
          .as(page)
          .contains(new Page.Meta("ours", "1"));
    }
  }
}
