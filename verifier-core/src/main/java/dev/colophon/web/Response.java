package dev.colophon.web;

import dev.colophon.media.Content;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a fetch gave.
 *
 * @param headers by lower-case name
 * @param redirectedTo the final URL, if it is not the one asked for
 * @param error a word for why there is no answer, such as {@code timeout}
 */
public record Response(
    int status,
    Map<String, String> headers,
    Content body,
    @Nullable String redirectedTo,
    @Nullable String error) {
  public static final Response NOT_FOUND =
      new Response(404, Map.of(), Content.of(new byte[0]), null, null);

  /** A success with no headers, as for a local file. */
  public static Response of(Content body) {
    return new Response(200, Map.of(), body, null, null);
  }

  public static Response failed(String error) {
    return new Response(0, Map.of(), NOT_FOUND.body(), null, error);
  }

  public boolean isSuccess() {
    return error == null && status >= 200 && status < 300 && status != 206;
  }

  /** Whether this says nothing about the URL: the network or the server failed. */
  public boolean isFailure() {
    return error != null || status >= 500;
  }

  /** The Content-Type without its parameters, in lower case. */
  public String mediaType() {
    return Ascii.lower(Ascii.split(headers.getOrDefault("content-type", ""), ';').get(0).trim());
  }

  /** Why this is not a success, as a phrase. */
  public String trouble() {
    return error == null ? "the server answered " + status : explain(error);
  }

  /** A host's word for a failure, as a phrase. */
  public static String explain(String error) {
    return switch (error) {
      case "timeout" -> "there was no answer within the limit of 5 seconds";
      case "too-slow" -> "it took longer than the limit of 30 seconds";
      case "over-10-minutes" -> "it took longer than the limit of 10 minutes";
      case "host-busy" -> "the server asked for fewer requests, or for a long wait";
      case "host-down" -> "it was not asked for, since its host keeps failing";
      case "network" -> "the connection failed";
      case "network-or-cors" ->
          "the connection failed, or the site does not allow other origins to read it";
      case "cors" -> "the site does not send the header Access-Control-Allow-Origin for it";
      case "no-address" -> "the name has no address";
      case "tls" -> "its TLS connection or certificate was refused";
      case "servfail", "resolver" -> "the resolver failed";
      case "redirects" -> "it passed the limit of 5 redirects";
      case "long-url" -> "its URL is longer than the limit of 16,384 characters";
      case "large-headers" -> "its headers pass the limit of 256 KiB, 64 KiB in one, or 500 in all";
      case "layers" -> "it passes the limit of one layer of compression";
      case "bad-redirect" -> "it redirects to a URL that may not be followed";
      case "private-address" -> "it leads to a private address";
      case "insecure" -> "a plain http site is asked only about files that it serves itself";
      case "fetch-limit" -> "the check passed its limit of 64 fetches";
      case "chain-size-limit" -> "the check passed its limit of 32 MiB for chains";
      case "chain-limit" -> "the check passed its limit of 800 fetches";
      case "over-2-gib" -> "it is larger than the limit of 2 GiB";
      case "over-64-mib" -> "it is larger than the limit of 64 MiB";
      case "no-file" -> "there is no such file";
      case "not-a-file" -> "it is not a regular file";
      case "unreadable" -> "the file cannot be read";
      case "no-resolver" -> "no resolver could be reached";
      case "localhost-resolver" ->
          "only a localhost site knows its own names; give its /dns-query as the resolver";
      case "bad-answer" -> "the resolver's answer is malformed";
      case "no-httpclient" ->
          "fetching needs org.apache.httpcomponents.client5:httpclient5 on the class path";
      case "no-dnsjava" -> "DNS needs dnsjava:dnsjava on the class path";
      case "denied" -> "permission was denied";
      default -> "it failed with " + Printable.quote(error);
    };
  }
}
