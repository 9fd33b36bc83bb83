package dev.colophon.jvm;

import dev.colophon.check.Need;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import dev.colophon.web.Url;
import java.util.function.Supplier;

/**
 * How one check of many behaves towards the sites that it asks. It may delay, repeat or leave out a
 * request, but every request that is made keeps to the fetching rules. It is called on several
 * threads at once.
 */
public interface Conduct {
  boolean allowsPrivateSubject();

  /** Surrounds each HTTP request. Every step of a redirect is one. */
  Response request(Url url, Supplier<Response> send);

  /**
   * Surrounds the whole fetch of anything but the subject.
   *
   * @param mayBePrivate whether it may reach a private address; if so, its answer is not for a
   *     check that may not
   */
  Response document(Need.Fetch need, boolean mayBePrivate, Supplier<Response> fetch);

  TxtAnswer txt(Need.Txt need, Supplier<TxtAnswer> lookUp);
}
