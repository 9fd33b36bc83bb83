package dev.colophon.e2e.publisher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.javalin.server.Publisher;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Ascii;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Calls a server as one user, or as nobody. A path is the API's unless it is a whole URL. */
public record Client(String origin, String name, String password) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** An answer. */
  public record Answer(HttpResponse<byte[]> response) {
    public int status() {
      return response.statusCode();
    }

    public String text() {
      return new String(response.body(), UTF_8);
    }

    public String header(String name) {
      return String.join(", ", response.headers().allValues(name));
    }

    /** The body of a success. */
    public JsonObject json() {
      assertThat(status()).as(text()).isBetween(200, 201);
      return JsonReader.readObject(text());
    }

    public List<JsonObject> items() {
      assertThat(status()).as(text()).isEqualTo(200);
      return JsonReader.read(text()).objects();
    }

    public int id() {
      return json().integer("id");
    }

    /** The status and the code of a refusal. */
    public String error() {
      JsonObject body = JsonReader.readObject(text());
      assertThat(body.object("data").integer("status")).as(text()).isEqualTo(status());
      return status() + " " + body.text("code");
    }
  }

  /** The same user at another server. */
  Client at(Publisher server) {
    return new Client("http://localhost:" + server.port(), name, password);
  }

  public Answer get(String path, String... headers) {
    return send("GET", path, new byte[0], headers);
  }

  /** Takes JSON in which ' stands for ". */
  public Answer post(String path, String json) {
    return call("POST", path, json);
  }

  public Answer call(String method, String path, String json) {
    return send(
        method, path, json.replace('\'', '"').getBytes(UTF_8), "Content-Type", "application/json");
  }

  public Answer upload(String fileName, byte[] file, String query) {
    return send(
        "POST",
        "/wp/v2/media?" + query,
        file,
        "Content-Type",
        "application/octet-stream",
        "Content-Disposition",
        "attachment; filename=\"" + fileName + '"');
  }

  /** Takes each part's Content-Disposition parameters, and its bytes with a character for each. */
  public Answer form(String path, Map<String, String> parts) {
    StringBuilder body = new StringBuilder();
    parts.forEach(
        (disposition, bytes) ->
            body.append("--BOUND\r\nContent-Disposition: form-data; ")
                .append(disposition)
                .append("\r\n\r\n")
                .append(bytes)
                .append("\r\n"));
    return send(
        "POST",
        path,
        Ascii.toBytes(body + "--BOUND--\r\n"),
        "Content-Type",
        "multipart/form-data; boundary=BOUND");
  }

  public Answer send(String method, String path, byte[] body, String... headers) {
    try {
      return new Answer(
          HTTP.send(request(method, path, body, headers), HttpResponse.BodyHandlers.ofByteArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  Stream<String> lines(String path, String... headers) throws IOException, InterruptedException {
    return HTTP.send(
            request("GET", path, new byte[0], headers), HttpResponse.BodyHandlers.ofLines())
        .body();
  }

  String authorization() {
    return "Basic " + Base64.getEncoder().encodeToString((name + ':' + password).getBytes(UTF_8));
  }

  private HttpRequest request(String method, String path, byte[] body, String... headers) {
    String url = path.startsWith("http") ? path : origin + "/wp-json" + path;
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url.replace("[", "%5B").replace("]", "%5D")))
            .timeout(Duration.ofMinutes(2))
            .method(
                method,
                body.length == 0
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(body));
    if (name != null) {
      request.header("Authorization", authorization());
    }
    return (headers.length == 0 ? request : request.headers(headers)).build();
  }
}
