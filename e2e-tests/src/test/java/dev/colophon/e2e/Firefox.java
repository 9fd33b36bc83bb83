package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Shared;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/**
 * A real Firefox, driven by WebDriver BiDi. It reaches names under {@code .localhost}; all else
 * goes to a proxy on loopback that refuses it.
 */
final class Firefox implements AutoCloseable {
  static final Path EXTENSION = Shared.ROOT.resolve("browser-extension/target/firefox");

  /** Firefox would make up the host of the extension's pages for each profile. */
  private static final String EXTENSION_HOST = "00000000-0000-4000-8000-000000000001";

  private static final String LISTENING = "WebDriver BiDi listening on ";
  private static final int PATIENCE_SECONDS = 90;
  private static final Gson GSON = new Gson();

  private final LoopbackSite proxy;
  private final Process process;
  private final WebSocket socket;
  private final Map<Integer, CompletableFuture<JsonObject>> replies = new ConcurrentHashMap<>();
  private final List<String> errors = new CopyOnWriteArrayList<>();
  private int lastId;

  /** Takes an empty folder for the profile. */
  Firefox(Path profile) throws IOException {
    String named = Objects.toString(System.getenv("COLOPHON_FIREFOX"), "");
    String program = named.isEmpty() ? Shared.program("firefox-esr", "firefox") : named;
    proxy = new LoopbackSite();
    Files.write(profile.resolve("user.js"), preferences());
    ProcessBuilder builder =
        new ProcessBuilder(
            program,
            "--headless",
            "--no-remote",
            "--profile",
            profile.toString(),
            "--remote-debugging-port",
            "0",
            // Without this, a test may not open the extension's own pages.
            "--remote-allow-system-access");
    builder.environment().put("HOME", profile.toString());
    builder.environment().put("MOZ_CRASHREPORTER_DISABLE", "1");
    process = builder.redirectErrorStream(true).start();
    try {
      String address = within(CompletableFuture.supplyAsync(this::readAddress));
      socket =
          within(
              HttpClient.newHttpClient()
                  .newWebSocketBuilder()
                  .buildAsync(URI.create(address + "/session"), new Inbox()));
      send("session.new", Map.of("capabilities", Map.of()));
      send("session.subscribe", Map.of("events", List.of("log.entryAdded")));
    } catch (RuntimeException e) {
      end();
      throw e;
    }
  }

  private List<String> preferences() throws IOException {
    int port = URI.create(proxy.origin("127.0.0.1")).getPort();
    String id =
        Shared.json(EXTENSION.resolve("manifest.json"))
            .object("browser_specific_settings")
            .object("gecko")
            .text("id");
    List<String> lines = new ArrayList<>();
    Map.ofEntries(
            Map.entry("network.proxy.type", 1),
            Map.entry("network.proxy.http", "127.0.0.1"),
            Map.entry("network.proxy.http_port", port),
            Map.entry("network.proxy.ssl", "127.0.0.1"),
            Map.entry("network.proxy.ssl_port", port),
            Map.entry("network.proxy.allow_bypass", false),
            Map.entry("network.proxy.failover_direct", false),
            Map.entry("network.dns.forceResolve", "127.0.0.1"),
            Map.entry("network.dns.native_https_query", false),
            Map.entry("network.dns.disableIPv6", true),
            Map.entry("network.trr.mode", 5),
            Map.entry("network.captive-portal-service.enabled", false),
            Map.entry("network.connectivity-service.enabled", false),
            Map.entry("extensions.webextensions.uuids", GSON.toJson(Map.of(id, EXTENSION_HOST))))
        .forEach(
            (name, value) -> lines.add("user_pref(\"" + name + "\", " + GSON.toJson(value) + ");"));
    return lines;
  }

  private String readAddress() {
    BufferedReader output = process.inputReader();
    StringBuilder before = new StringBuilder();
    try {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(LISTENING)) {
          Thread drain = new Thread(() -> discard(output));
          drain.setDaemon(true);
          drain.start();
          return line.substring(LISTENING.length());
        }
        before.append(line).append('\n');
      }
    } catch (IOException e) {
      before.append(e);
    }
    throw new IllegalStateException("Firefox did not start.\n" + before);
  }

  /** Firefox would stop once the pipe was full. */
  private static void discard(BufferedReader output) {
    try {
      output.transferTo(Writer.nullWriter());
    } catch (IOException closed) {
      // The process has ended.
    }
  }

  /** Installs the zip that would go to the store. */
  void installExtension() {
    Path zip = EXTENSION.resolveSibling("colophon-firefox.zip");
    send(
        "webExtension.install",
        Map.of("extensionData", Map.of("type", "archivePath", "path", zip.toString())));
  }

  Tab open(String url) {
    Tab tab =
        new Tab(send("browsingContext.create", Map.of("type", "tab")).get("context").getAsString());
    tab.resize(1280, 860);
    send("browsingContext.navigate", Map.of("context", tab.id, "url", url, "wait", "complete"));
    return tab;
  }

  Tab openExtensionPage(String path) {
    return open("moz-extension://" + EXTENSION_HOST + '/' + path);
  }

  /** The errors that pages have logged. Closing fails if any was not taken. */
  List<String> takeErrors() {
    List<String> taken = List.copyOf(errors);
    errors.removeAll(taken);
    return taken;
  }

  /** One tab. Scripts are expressions, whose values come back through JSON. */
  final class Tab {
    private final String id;

    private Tab(String id) {
      this.id = id;
    }

    JsonElement evaluate(String expression) {
      JsonObject outcome =
          send(
              "script.evaluate",
              Map.of(
                  "expression",
                  "(async () => JSON.stringify(await (" + expression + ") ?? null))()",
                  "target",
                  Map.of("context", id),
                  "awaitPromise",
                  true));
      assertThat(outcome.get("exceptionDetails")).as(expression).isNull();
      return JsonParser.parseString(outcome.getAsJsonObject("result").get("value").getAsString());
    }

    /** Waits for an expression to have a value, and shows the last one if it never does. */
    void expect(String expression, Object expected) throws InterruptedException {
      JsonElement wanted = GSON.toJsonTree(expected);
      for (int tries = 0; tries < 300 && !evaluate(expression).equals(wanted); tries++) {
        Thread.sleep(100);
      }
      assertThat(evaluate(expression)).as(expression).isEqualTo(wanted);
    }

    /** Presses the mouse in the middle of the element that an expression gives. */
    void click(String element) {
      JsonObject box = evaluate(element + ".getBoundingClientRect()").getAsJsonObject();
      int x = box.get("x").getAsInt() + box.get("width").getAsInt() / 2;
      int y = box.get("y").getAsInt() + box.get("height").getAsInt() / 2;
      List<Object> steps =
          List.of(
              Map.of("type", "pointerMove", "x", x, "y", y),
              Map.of("type", "pointerDown", "button", 0),
              Map.of("type", "pointerUp", "button", 0));
      Object mouse = Map.of("type", "pointer", "id", "mouse", "actions", steps);
      send("input.performActions", Map.of("context", id, "actions", List.of(mouse)));
    }

    void resize(int width, int height) {
      send(
          "browsingContext.setViewport",
          Map.of("context", id, "viewport", Map.of("width", width, "height", height)));
    }

    /** Keeps a picture in target/screenshots, for a person to look at. */
    void screenshot(String name) throws IOException {
      String png =
          send("browsingContext.captureScreenshot", Map.of("context", id))
              .get("data")
              .getAsString();
      Path folder = Files.createDirectories(Chromium.SCREENSHOTS);
      Files.write(folder.resolve(name + ".png"), Base64.getDecoder().decode(png));
    }
  }

  private JsonObject send(String method, Map<String, ?> parameters) {
    CompletableFuture<JsonObject> pending = new CompletableFuture<>();
    replies.put(++lastId, pending);
    within(
        socket.sendText(
            GSON.toJson(Map.of("id", lastId, "method", method, "params", parameters)), true));
    JsonObject reply = within(pending);
    if (!reply.has("result")) {
      throw new IllegalStateException(method + " failed: " + reply.get("message"));
    }
    return reply.getAsJsonObject("result");
  }

  private static <T> T within(CompletableFuture<T> future) {
    return future.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  private final class Inbox implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        receive(JsonParser.parseString(text.toString()).getAsJsonObject());
        text.setLength(0);
      }
      from.request(1);
      return null;
    }

    private void receive(JsonObject message) {
      JsonObject event = message.getAsJsonObject("params");
      if (event == null) {
        replies.remove(message.get("id").getAsInt()).complete(message);
      } else if (event.get("type").getAsString().equals("javascript")
          && event.get("level").getAsString().equals("error")) {
        errors.add(event.get("text").toString());
      }
    }
  }

  private void end() {
    List<ProcessHandle> family = new ArrayList<>(process.descendants().toList());
    family.add(process.toHandle());
    family.forEach(ProcessHandle::destroyForcibly);
    within(process.onExit());
    proxy.close();
  }

  @Override
  public void close() {
    end();
    assertThat(errors).as("uncaught errors in pages").isEmpty();
  }
}
