package dev.colophon.check;

import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.media.Content;
import dev.colophon.media.MediaFile;
import dev.colophon.media.Picture;
import dev.colophon.text.Ascii;
import dev.colophon.web.Page;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The page or file that is being checked. */
public final class Subject {
  private static final List<String> MEDIA_SUFFIXES =
      Ascii.split(
          "jpg jpeg png webp gif avif heic heif jxl svg tif tiff bmp mp3 wav flac ogg oga opus m4a"
              + " aac mp4 m4v mov webm mkv ogv avi pdf",
          ' ');

  private final Url requested;
  private final Url url;
  private final Response response;
  private final EmbeddedClaims embedded;
  private final @Nullable JsonObject json;

  Subject(Url requested, Response response, List<Protocol> protocols) {
    Url redirected = Url.parse(response.redirectedTo());
    this.requested = requested;
    this.url = redirected == null || requested.isFile() ? requested : redirected;
    this.response = response;
    Content content = response.isSuccess() ? response.body() : Response.NOT_FOUND.body();
    this.embedded = new EmbeddedClaims(content, isHtml(), protocols);
    this.json = content.length() <= JsonReader.MAX_BYTES ? asJson(content) : null;
  }

  private boolean hasOnlyAName() {
    return url.isFile() && response.mediaType().isEmpty();
  }

  private boolean isHtml() {
    String path = Ascii.lower(url.path());
    return hasOnlyAName()
        ? path.endsWith(".html") || path.endsWith(".htm")
        : response.mediaType().equals("text/html");
  }

  private static @Nullable JsonObject asJson(Content content) {
    Found found =
        Probe.opening(content).startsWith("{") ? Found.read(Source.BODY, content::bytes) : null;
    return found != null && found.isReadable() ? found.json() : null;
  }

  public Url requested() {
    return requested;
  }

  /** The URL after any redirects. */
  public Url url() {
    return url;
  }

  /** The origin that served it, or null for a local file. */
  public @Nullable Url site() {
    return url.isFile() ? null : url.at("/");
  }

  public Response response() {
    return response;
  }

  public boolean isRead() {
    return response.isSuccess();
  }

  /** The subject as a JSON object, if it is a sound one of a claim's size. */
  public @Nullable JsonObject json() {
    return json;
  }

  public @Nullable Page page() {
    return embedded.page();
  }

  public boolean isPicture() {
    return embedded.media() instanceof Picture;
  }

  /**
   * "image", "audio", "video" or "text" (a PDF) by the bytes, or null if they are none of those.
   */
  public @Nullable String mediaKind() {
    MediaFile media = embedded.media();
    if (media != null) {
      return media.kind();
    }
    return isRead() && page() == null && Picture.isOtherFormat(content()) ? "image" : null;
  }

  /** Whether the file holds C2PA credentials, or points to some. They are not checked. */
  boolean hasContentCredentials() {
    MediaFile media = embedded.media();
    return media != null && media.hasContentCredentials();
  }

  /** The text or {@code rdf:resource} of each top-level XMP property with this name. */
  public List<String> xmpValues(String namespace, String name) {
    MediaFile media = embedded.media();
    return media == null ? List.of() : media.xmpValues(namespace, name);
  }

  public Content content() {
    return response.body();
  }

  EmbeddedClaims embedded() {
    return embedded;
  }

  /** Whether it is a media file that would be opened as a page or a PDF, which it is not. */
  boolean isServedAsDocument() {
    MediaFile media = embedded.media();
    if (media == null) {
      return false;
    }
    String type = response.mediaType();
    boolean asPdf =
        type.endsWith("pdf")
            || (Ascii.lower(url.path()).endsWith(".pdf") && !type.startsWith(media.kind() + '/'));
    return isHtml()
        || type.endsWith("xml")
        || type.equals("text/xsl")
        || type.startsWith("multipart/")
        || type.startsWith("message/")
        || (asPdf && !media.isPdf());
  }

  /** XHTML counts, though only HTML is searched. */
  boolean isMarkup() {
    return page() != null
        || (isRead()
            && embedded.media() == null
            && response.mediaType().equals("application/xhtml+xml"));
  }

  /** A page in a media file's place is an error page, or asks for a login. */
  boolean isPage() {
    String path = Ascii.lower(requested.path());
    return isMarkup() && !MEDIA_SUFFIXES.contains(path.substring(path.lastIndexOf('.') + 1));
  }
}
