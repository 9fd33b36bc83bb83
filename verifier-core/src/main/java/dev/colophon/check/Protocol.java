package dev.colophon.check;

import dev.colophon.web.Url;
import java.util.List;

/** One kind of claim. {@code Checker} holds the list of them. */
public interface Protocol {
  /** Its name in reports. */
  String name();

  /** Finds and checks its claims. Bad input becomes a finding, never a failure. */
  Later<List<Finding>> check(Inquiry inquiry);

  /** Seeks claims in a registry, for a file that has none about its content. */
  default Later<List<Finding>> recover(Inquiry inquiry, Url registry) {
    return Later.of(List.of());
  }
}
