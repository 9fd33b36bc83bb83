package dev.colophon.jvm;

import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Unicode;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.io.IOException;

/** Has a registry record manifests. It is no record, whose text would show the password. */
public final class AnchorService {
  private final Url endpoint;
  private final String authorization;

  /** Throws {@link IllegalArgumentException} unless the password can travel safely. */
  public AnchorService(String registry, String user, String password) {
    Url url = Url.parse(registry);
    if (url == null || url.isFile() || !url.isSecure() || !url.query().isEmpty()) {
      throw new IllegalArgumentException(
          "The anchor service must be an https URL, or an http URL on this machine, without"
              + " credentials or a query.");
    }
    if (user.isEmpty() || user.contains(":") || password.isEmpty()) {
      throw new IllegalArgumentException(
          "The anchor service needs a password, and a user whose name has no colon.");
    }
    endpoint = url.at(url.path().replaceFirst("/?$", "/audit/anchors"));
    authorization = "Basic " + Base64Codec.standard(Unicode.utf8(user + ':' + password));
  }

  public String name() {
    return endpoint.authority();
  }

  /**
   * The {@code anchor_reference} that the service gave a manifest's core. No redirect is followed.
   *
   * @throws IOException with a phrase for the cause
   */
  public String anchor(JsonObject core) throws IOException {
    JsonObject request = core.only("asset_id", "core_fingerprint", "signature");
    Response answer;
    try (Network network = new Network(null, null)) {
      answer =
          network.post(
              endpoint,
              "application/json",
              Unicode.utf8(JsonWriter.compact(request)),
              authorization);
    }
    if (!answer.isSuccess()) {
      throw new IOException(trouble(answer));
    }
    JsonObject record;
    try {
      record = JsonReader.readObject(answer.body().bytes());
    } catch (BadInputException e) {
      throw new IOException("its answer is not a record", e);
    }
    if (!record.only("asset_id", "core_fingerprint").equals(request.without("signature"))) {
      throw new IOException("its answer is not a record of this manifest");
    }
    return record.text("anchor_reference");
  }

  private static String trouble(Response answer) {
    if (answer.status() == 401) {
      return "it refused the user or the password";
    }
    if (answer.status() / 100 == 3) {
      return "it redirects, and a password is not sent on";
    }
    return "timeout".equals(answer.error()) ? "it did not answer in time" : answer.trouble();
  }
}
