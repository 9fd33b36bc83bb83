package dev.colophon.javalin.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.check.Need;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Unicode;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of one request, as a raw body or as parts of a form, within the limit. */
public final class Uploads implements AutoCloseable {
  private static final int MAX_PARTS = 200;
  private static final Pattern FILE_NAME =
      Pattern.compile(
          "(?i)(?:^|;)\\s*filename(\\*?)\\s*=\\s*(?:\"((?:[^\"\\\\]|\\\\.)*+)\"|([^;]*))");

  /**
   * A file that has arrived whole. The caller may move it; otherwise it is deleted after the call.
   */
  public record Received(Path file, String name) {}

  private final HttpServletRequest request;
  private final Path folder;
  private final long limit;
  private final List<Path> temporary = new ArrayList<>();
  private List<Part> parts = List.of();

  Uploads(HttpServletRequest request, Path folder, long limit) {
    this.request = request;
    this.folder = folder;
    this.limit = limit;
  }

  boolean isForm() {
    return Parameters.mediaType(request).equals("multipart/form-data");
  }

  /**
   * Reads the whole form, and gives its fields. An argument is one even if it is sent as a file.
   */
  JsonObject readForm(boolean takesFile, List<String> arguments) throws IOException {
    long most = (takesFile ? limit : 0) + JsonReader.MAX_BYTES;
    if (request.getContentLengthLong() > most) {
      throw tooBig();
    }
    request.setAttribute(
        "org.eclipse.jetty.multipartConfig",
        new MultipartConfigElement(folder.toString(), most, most, 1 << 14));
    try {
      parts = List.copyOf(request.getParts());
    } catch (ServletException | RuntimeException e) {
      throw String.valueOf(rootOf(e).getMessage()).contains("exceeded")
          ? tooBig()
          : new RestError(400, "rest_invalid_request", "The multipart body cannot be read.");
    }
    List<Part> fields =
        parts.stream()
            .filter(
                part ->
                    part.getSubmittedFileName() == null
                        || arguments.contains(
                            Objects.toString(part.getName(), "").replaceFirst("\\[.*", "")))
            .toList();
    if (parts.size() > MAX_PARTS
        || fields.stream().mapToLong(Part::getSize).sum() > JsonReader.MAX_BYTES) {
      throw new RestError(
          413,
          "rest_request_too_large",
          "The form has more than the limit of 200 parts, or of 1 MiB beside its files.");
    }
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    for (Part field : fields) {
      try (InputStream in = field.getInputStream()) {
        pairs.add(
            Map.entry(Objects.toString(field.getName(), ""), new String(in.readAllBytes(), UTF_8)));
      }
    }
    return Parameters.nest(pairs);
  }

  private static Throwable rootOf(Throwable e) {
    return e.getCause() == null ? e : rootOf(e.getCause());
  }

  /** Whether a body that is no form is a file, and not parameters. */
  boolean isRawFile() {
    String type = Parameters.mediaType(request);
    return request.getHeader("Content-Disposition") != null
        || !(type.endsWith("json") || type.equals("application/x-www-form-urlencoded"));
  }

  /** The part {@code file}, or the raw body with the name in its Content-Disposition. */
  public Received file() throws IOException {
    if (isForm()) {
      Part part = part("file").orElseThrow(Uploads::noData);
      try (InputStream in = part.getInputStream()) {
        return new Received(receive(in), part.getSubmittedFileName());
      }
    }
    boolean hasBody =
        request.getContentLengthLong() > 0 || request.getHeader("Transfer-Encoding") != null;
    if (!hasBody || !isRawFile()) {
      throw noData();
    }
    String name = nameIn(request.getHeader("Content-Disposition"));
    if (request.getContentLengthLong() > limit) {
      throw tooBig();
    }
    return new Received(receive(request.getInputStream()), name);
  }

  /**
   * The first mebibyte and a little more of another file of the form, which is enough to refuse it.
   */
  public Optional<byte[]> smallFile(String name) throws IOException {
    Optional<Part> part = part(name);
    if (part.isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in = part.get().getInputStream()) {
      return Optional.of(in.readNBytes(Need.Fetch.DOCUMENT_BYTES));
    }
  }

  private Optional<Part> part(String name) {
    return parts.stream()
        .filter(part -> name.equals(part.getName()) && part.getSubmittedFileName() != null)
        .findFirst();
  }

  /** RFC 6266: the encoded name stands before the plain one. */
  private static String nameIn(@Nullable String disposition) {
    if (disposition == null) {
      throw new RestError(
          400, "rest_upload_no_content_disposition", "No Content-Disposition supplied.");
    }
    String name = "";
    for (Matcher found = FILE_NAME.matcher(disposition); found.find(); ) {
      String value =
          found.group(2) != null ? found.group(2).replace("\\\"", "\"") : found.group(3).strip();
      if (!found.group(1).isEmpty()) {
        name =
            Parameters.pairs(
                    "name="
                        + value
                            .substring(value.lastIndexOf('\'') + 1)
                            .replace("+", "%2B")
                            .replace("&", "%26"))
                .get(0)
                .getValue();
      } else if (name.isEmpty()) {
        name = Unicode.ofBytesLeniently(value);
      }
    }
    if (name.isBlank()) {
      throw new RestError(
          400,
          "rest_upload_invalid_disposition",
          "Invalid Content-Disposition supplied. Write it as attachment; filename=\"image.png\".");
    }
    return name;
  }

  private Path receive(InputStream in) throws IOException {
    Path file = folder.resolve(UUID.randomUUID().toString());
    temporary.add(file);
    long size = 0;
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      OutputStream out = Channels.newOutputStream(channel);
      byte[] block = new byte[1 << 16];
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        size += count;
        if (size > limit) {
          throw tooBig();
        }
        out.write(block, 0, count);
      }
      channel.force(true);
    }
    if (size == 0) {
      throw noData();
    }
    return file;
  }

  private static RestError noData() {
    return new RestError(
        400,
        "rest_upload_no_data",
        "No data supplied. Send the file as the body, or as the part \"file\" of a form.");
  }

  private RestError tooBig() {
    return new RestError(
        413,
        "rest_upload_file_too_big",
        "The upload is larger than the limit of " + (limit >> 20) + " MiB.");
  }

  @Override
  public void close() throws IOException {
    for (Path file : temporary) {
      Files.deleteIfExists(file);
    }
    for (Part part : parts) {
      part.delete();
    }
  }
}
