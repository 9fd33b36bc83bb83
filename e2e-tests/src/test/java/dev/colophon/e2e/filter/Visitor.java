package dev.colophon.e2e.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;

/** An HTTP client that follows no redirects, and fails on a body of the wrong length. */
public record Visitor(String origin) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** An answer. */
  public record Answer(HttpResponse<byte[]> response) {
    public int status() {
      return response.statusCode();
    }

    public byte[] bytes() {
      return response.body();
    }

    public String text() {
      return new String(bytes(), UTF_8);
    }

    /** All values of the header, or null. */
    public String header(String name) {
      List<String> values = response.headers().allValues(name);
      return values.isEmpty() ? null : String.join(", ", values);
    }
  }

  /** Takes headers as names and values. */
  public Answer get(String path, String... headers) throws IOException, InterruptedException {
    return send("GET", path, headers);
  }

  public Answer send(String method, String path, String... headers)
      throws IOException, InterruptedException {
    return new Answer(
        CLIENT.send(request(method, path, headers), HttpResponse.BodyHandlers.ofByteArray()));
  }

  InputStream open(String path) throws IOException, InterruptedException {
    return CLIENT.send(request("GET", path), HttpResponse.BodyHandlers.ofInputStream()).body();
  }

  private HttpRequest request(String method, String path, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(origin + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .timeout(Duration.ofMinutes(1));
    return (headers.length == 0 ? request : request.headers(headers)).build();
  }
}
