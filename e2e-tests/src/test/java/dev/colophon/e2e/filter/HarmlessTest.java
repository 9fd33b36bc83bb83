package dev.colophon.e2e.filter;

import static dev.colophon.e2e.filter.Fixture.PAGE;
import static dev.colophon.e2e.filter.Fixture.html;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tags go into a page once, and nothing else about the response changes. */
class HarmlessTest extends OnEachContainer {
  private static final Pattern TAGS = Pattern.compile("<meta name=\"tdm-reservation\".*?</script>");
  private static final String LONG_PAGE = PAGE.replace("Text", "x".repeat(100_000));
  private static final Map<String, BiConsumer<HttpServletResponse, Integer>> LENGTH_SETTERS =
      Map.of(
          "setContentLength", HttpServletResponse::setContentLength,
          "setContentLengthLong", (response, length) -> response.setContentLengthLong(length),
          "setHeader",
              (response, length) -> response.setHeader("content-length", length.toString()),
          "addHeader",
              (response, length) -> response.addHeader("Content-Length", length.toString()),
          "setIntHeader", (response, length) -> response.setIntHeader("Content-Length", length),
          "addIntHeader", (response, length) -> response.addIntHeader("Content-Length", length));

  private static String marked(String body) {
    return TAGS.matcher(body).replaceAll("[tags]");
  }

  private static void assertTagged(Visitor.Answer answer, String page) {
    assertThat(marked(answer.text())).isEqualTo(page.replace("</head>", "[tags]</head>"));
  }

  private static void write(HttpServletResponse response, String text) throws IOException {
    response.getOutputStream().write(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "setContentLength",
        "setContentLengthLong",
        "setHeader",
        "addHeader",
        "setIntHeader",
        "addIntHeader"
      })
  void aStatedLengthGrowsWithThePage(String setter) throws Exception {
    for (String page : List.of(PAGE, LONG_PAGE)) {
      Visitor.Answer answer =
          get(
              (request, response) -> {
                LENGTH_SETTERS.get(setter).accept(html(response), page.length());
                write(response, page);
              });
      assertTagged(answer, page);
      assertThat(answer.header("Content-Length")).isEqualTo(String.valueOf(answer.bytes().length));
    }
    assertTagged(
        get(
            (request, response) -> {
              write(html(response), PAGE);
              LENGTH_SETTERS.get(setter).accept(response, PAGE.length());
            }),
        PAGE);
  }

  @Test
  void aLengthThatIsCommittedBeforeTheBody() throws Exception {
    assertTagged(
        get(
            (request, response) -> {
              html(response).setContentLength(PAGE.length());
              response.flushBuffer();
              write(response, PAGE);
            }),
        PAGE);
    // Committed with no type, it is too late to make room.
    assertThat(
            get((request, response) -> {
                  response.setContentLength(PAGE.length());
                  response.flushBuffer();
                  write(html(response), PAGE);
                })
                .text())
        .isEqualTo(PAGE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!DOCTYPE HTML><HTML><HEAD LANG=\"a>b\"><TITLE></head></TITLE>[tags]</HEAD><BODY>",
        "<!doctype html><title>T</title>[tags]<p>No head",
        "<html>[tags]<body><header>No head",
        "<!doctype html><head><!-- </head> --><script>'</head>'</script>[tags]</head>",
        "<div>A fragment</div>"
      })
  void theHeadIsFoundHoweverThePageIsSplit(String expected) throws Exception {
    assertThat(
            marked(
                get((request, response) -> {
                      for (char next : expected.replace("[tags]", "").toCharArray()) {
                        html(response).getOutputStream().write(next);
                        response.flushBuffer();
                      }
                    })
                    .text()))
        .isEqualTo(expected);
  }

  @Test
  void aTypeThatIsSetLate() throws Exception {
    assertTagged(
        get(
            (request, response) -> {
              response.getWriter().print(PAGE);
              response.setContentType("text/html");
            }),
        PAGE);
    assertThat(
            get((request, response) -> {
                  html(response).getWriter().print(PAGE);
                  response.setHeader("Content-Type", "text/plain");
                })
                .text())
        .isEqualTo(PAGE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "UTF-16LE"})
  void charsetsThroughTheWriterAndTheStream(String charset) throws Exception {
    String page = PAGE.replace("T", "é");
    for (boolean byWriter : List.of(true, false)) {
      Visitor.Answer answer =
          get(
              (request, response) -> {
                response.setContentType("text/html;charset=" + charset);
                if (byWriter) {
                  response.getWriter().print(page);
                  response.setCharacterEncoding("KOI8-R");
                } else {
                  response.getOutputStream().write(page.getBytes(charset));
                }
              });
      assertThat(answer.header("Content-Type")).containsIgnoringCase(charset);
      assertThat(marked(new String(answer.bytes(), Charset.forName(charset))))
          .isEqualTo(page.replace("</head>", "[tags]</head>"));
    }
  }

  @Test
  void aCharacterThatTwoWritesSplit() throws Exception {
    String page = PAGE.replace("Text", "\uD83D\uDE00");
    assertTagged(get((request, response) -> page.chars().forEach(writerOf(response)::write)), page);
  }

  private static PrintWriter writerOf(HttpServletResponse response) throws IOException {
    return html(response).getWriter();
  }

  @Test
  void aFlushReachesTheReaderBeforeThePageIsFinished() throws Exception {
    CountDownLatch seen = new CountDownLatch(1);
    String path =
        at(
            "/app",
            (request, response) -> {
              html(response).getWriter().print("<!doctype html><head><title>T</title>");
              response.getWriter().flush();
              seen.await();
              response.getWriter().print("</head>");
            });
    try (InputStream in = site.visitor.open(path)) {
      assertThat(new String(in.readNBytes(37), UTF_8)).endsWith("</title>");
      seen.countDown();
      assertThat(marked(new String(in.readAllBytes(), UTF_8))).isEqualTo("[tags]</head>");
    }
  }

  @Test
  void resets() throws Exception {
    Visitor.Answer json =
        get(
            (request, response) -> {
              html(response).getWriter().print(PAGE);
              response.reset();
              response.setContentType("application/json");
              write(response, "{}");
            });
    assertThat(json.text()).isEqualTo("{}");
    assertThat(json.header("Content-Type")).isEqualTo("application/json");
    assertThat(json.header("AI-Training-Allowed")).isEqualTo("true");

    assertTagged(
        get(
            (request, response) -> {
              response.setBufferSize(60_000);
              PrintWriter writer = html(response).getWriter();
              writer.print(PAGE + " ".repeat(20_000));
              response.resetBuffer();
              writer.print(PAGE);
            }),
        PAGE);
  }

  @Test
  void errorsAndRedirectsGoOutAsTheContainerWritesThem() throws Exception {
    Visitor.Answer error =
        get(
            (request, response) -> {
              html(response).getWriter().print(PAGE);
              response.sendError(409);
            });
    Visitor.Answer thrown =
        get(
            (request, response) -> {
              html(response).getWriter().print(PAGE);
              throw new IllegalStateException("A test of the error page.");
            });
    assertThat(List.of(error.status(), thrown.status())).containsExactly(409, 500);
    assertThat(List.of(error.text(), thrown.text())).containsOnly(PAGE.replace("Text", "Sorry"));

    Visitor.Answer redirect =
        get(
            (request, response) -> {
              html(response).getWriter().print(PAGE);
              response.sendRedirect("/elsewhere");
            });
    assertThat(redirect.header("Location")).endsWith("/elsewhere");
    assertThat(redirect.text()).doesNotContain("Text");
  }

  @Test
  void forwardsAndIncludesGetTagsOnce() throws Exception {
    String target = at("/app", (request, response) -> html(response).getWriter().print(PAGE));
    assertTagged(
        get(
            (request, response) -> {
              html(response).getWriter().print("Discarded");
              request.getRequestDispatcher(target).forward(request, response);
            }),
        PAGE);
    assertTagged(
        get(
            (request, response) ->
                request.getRequestDispatcher("/static.html").forward(request, response)),
        PAGE);
    assertThat(
            marked(
                get((request, response) -> {
                      html(response).getWriter().print(PAGE);
                      request.getRequestDispatcher(target).include(request, response);
                    })
                    .text()))
        .isEqualTo(PAGE.replace("</head>", "[tags]</head>") + PAGE);
  }

  @Test
  void asynchronousResponses() throws Exception {
    String target = at("/app", (request, response) -> html(response).getWriter().print(PAGE));
    assertTagged(
        get((request, response) -> request.startAsync(request, response).dispatch(target)), PAGE);
    assertThat(get((request, response) -> request.startAsync().dispatch(target)).text())
        .isEqualTo(PAGE);
    // What was written before, and a tag that is split after, must not be held for an end that
    // never comes.
    assertThat(
            get((request, response) -> {
                  write(html(response), "<!doctype html><head></he");
                  AsyncContext async = request.startAsync(request, response);
                  async.start(
                      () -> {
                        try {
                          write(response, "ad><b");
                        } catch (IOException e) {
                          throw new UncheckedIOException(e);
                        }
                        async.complete();
                      });
                })
                .text())
        .isEqualTo("<!doctype html><head></head><b");
  }

  @Test
  void nonBlockingOutput() throws Exception {
    String page = PAGE.replace("Text", "x".repeat(4_000_000));
    assertTagged(
        get(
            (request, response) -> {
              AsyncContext async = request.startAsync(request, html(response));
              ServletOutputStream out = response.getOutputStream();
              Deque<String> pieces =
                  new ArrayDeque<>(
                      List.of(page.substring(0, 3_000_000), page.substring(3_000_000)));
              out.setWriteListener(
                  new WriteListener() {
                    @Override
                    public void onWritePossible() throws IOException {
                      while (out.isReady()) {
                        if (pieces.isEmpty()) {
                          async.complete();
                          return;
                        }
                        out.write(pieces.remove().getBytes(UTF_8));
                      }
                    }

                    @Override
                    public void onError(Throwable failure) {
                      async.complete();
                    }
                  });
            }),
        page);
  }

  @Test
  void anEventStreamIsNotHeldUpEvenOnASignedPath() throws Exception {
    CountDownLatch seen = new CountDownLatch(1);
    String path =
        at(
            "/public",
            (request, response) -> {
              PrintWriter writer = response.getWriter();
              response.setContentType("text/event-stream");
              writer.print("data: 1\n\n");
              writer.flush();
              seen.await();
            });
    try (InputStream in = site.visitor.open(path)) {
      assertThat(new String(in.readNBytes(9), UTF_8)).isEqualTo("data: 1\n\n");
      seen.countDown();
    }
  }

  @Test
  void headNeverStatesAWrongLength() throws Exception {
    Visitor.Answer whole = site.visitor.get("/static.html");
    Visitor.Answer head = site.visitor.send("HEAD", "/static.html");
    assertTagged(whole, PAGE);
    assertThat(head.header("Content-Length")).isIn(null, String.valueOf(whole.bytes().length));
    assertThat(head.header("ETag")).isEqualTo(whole.header("ETag"));
  }

  @Test
  void aRangeOfAPageIsAnsweredWholeAndOtherRangesAreLeftAlone() throws Exception {
    assertTagged(site.visitor.get("/static.html", "Range", "bytes=5-9"), PAGE);
    assertThat(
            site.visitor
                .get(
                    at("/app", (request, response) -> write(response, request.getHeader("Range"))),
                    "Range",
                    "bytes=5-9")
                .text())
        .isEqualTo("bytes=5-9");
  }

  @Test
  void aCachedPageIsCurrentUntilThePolicyChanges() throws Exception {
    String path =
        at(
            "/app",
            (request, response) -> {
              response.setHeader("ETag", "\"v1\"");
              response.setDateHeader("Last-Modified", 1_000_000);
              if ("\"v1\"".equals(request.getHeader("If-None-Match"))
                  || request.getDateHeader("If-Modified-Since") > 0) {
                response.setStatus(304);
              } else {
                write(html(response), PAGE);
              }
            });
    Visitor.Answer first = site.visitor.get(path);
    String[] byTag = {"If-None-Match", first.header("ETag")};
    String[] byDate = {"If-Modified-Since", first.header("Last-Modified")};
    assertThat(site.visitor.get(path, byTag))
        .extracting(Visitor.Answer::status, answer -> answer.header("ETag"))
        .containsExactly(304, byTag[1]);
    assertThat(site.visitor.get(path, byDate).status()).isEqualTo(304);

    site.settings(Fixture.SETTINGS.replace("\"allowed\"", "\"conditional\""));
    try {
      assertThat(site.visitor.get(path, byTag).text()).contains("content=\"conditional\"");
      assertThat(site.visitor.get(path, byDate).text()).contains("content=\"conditional\"");
    } finally {
      site.settings(Fixture.SETTINGS);
    }
  }

  @Test
  void otherResourcesKeepTheirValidators() throws Exception {
    String path =
        at(
            "/app",
            (request, response) -> {
              response.setContentType("application/json");
              response.setDateHeader("Last-Modified", 1_000_000);
              write(response, Objects.toString(request.getHeader("If-Match"), "{}"));
            });
    assertThat(
            site.visitor
                .get(path, "If-Modified-Since", site.visitor.get(path).header("Last-Modified"))
                .status())
        .isEqualTo(304);
    assertThat(site.visitor.send("PUT", path, "If-Match", "\"v1-colophon-0123abcd\"").text())
        .isEqualTo("\"v1\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/app", "/public"})
  void aCompressedBodyIsNotTouched(String prefix) throws Exception {
    Visitor.Answer answer =
        site.visitor.get(
            at(
                prefix,
                (request, response) -> {
                  html(response).setHeader("Content-Encoding", "gzip");
                  try (OutputStream out = new GZIPOutputStream(response.getOutputStream())) {
                    out.write(PAGE.getBytes(UTF_8));
                  }
                }));
    assertThat(
            new String(
                new GZIPInputStream(new ByteArrayInputStream(answer.bytes())).readAllBytes(),
                UTF_8))
        .isEqualTo(PAGE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/app", "/public"})
  void aForwardLosesNothingEvenIfTheFilterIsNotMappedForIt(String prefix) throws Exception {
    for (String page : List.of(PAGE, "<!doctype html><head></he")) {
      String target = at("/app", (request, response) -> html(response).getWriter().print(page));
      String path =
          at(
              prefix,
              (request, response) -> {
                html(response).getWriter().print("Discarded");
                request.getRequestDispatcher(target).forward(request, response);
              });
      String text = site.visitor.get(path, "Only-Request", "yes").text();
      assertThat(marked(text).replaceFirst("<script.*?</script>", ""))
          .isEqualTo(page.replace("</head>", "[tags]</head>"));
    }
  }

  @Test
  void aWriterGoesOnWorkingAfterTheRequestBecomesAsynchronous() throws Exception {
    assertTagged(
        get(
            (request, response) -> {
              html(response).getWriter().print(PAGE.substring(0, 30));
              AsyncContext async = request.startAsync();
              async.getResponse().getWriter().print(PAGE.substring(30));
              async.complete();
            }),
        PAGE);
  }

  @Test
  void aStatusMayBeSetAsLateAsTheContainerAllows() throws Exception {
    Visitor.Answer answer =
        get(
            (request, response) -> {
              html(response).getWriter().print(PAGE + " ".repeat(12_000));
              response.setStatus(404);
            });
    assertThat(answer.status()).isEqualTo(404);
  }
}
