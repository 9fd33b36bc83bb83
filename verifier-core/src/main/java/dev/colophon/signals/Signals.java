package dev.colophon.signals;

import dev.colophon.AiTraining;
import dev.colophon.Signal;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Options;
import dev.colophon.check.Protocol;
import dev.colophon.check.Sites;
import dev.colophon.check.Source;
import dev.colophon.check.Subject;
import dev.colophon.check.Training;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import dev.colophon.text.Tokens;
import dev.colophon.web.Page;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the signals from the response, the file and the site. The strictest stands. */
public final class Signals implements Protocol {
  private static final int MAX_LISTED = 32;
  private static final int MAX_VALUE = 200;

  @Override
  public String name() {
    return "signals";
  }

  @Override
  public Later<List<Finding>> check(Inquiry inquiry) {
    Subject subject = inquiry.subject();
    List<Signal> found = subject.isRead() ? inResource(subject) : new ArrayList<>();
    Url site = subject.site();
    boolean resourceOnly = inquiry.options().scope() == Options.Scope.RESOURCE;
    if (site == null || resourceOnly) {
      return Later.of(conclude(inquiry, found, resourceOnly));
    }
    String target = subject.url().path() + subject.url().query();
    // The probe warns of a failure, and its answer serves for the document too.
    Later<List<Sites.Document>> files =
        inquiry.options().has(Options.Flag.TDM_FILE)
            ? inquiry
                .probe(site.at(TdmRep.PATH))
                .andThen(answer -> inquiry.sites().ask(List.of(site), TdmRep.PATH))
            : Later.of(List.of());
    return inquiry
        .robots()
        .andThen(
            robots ->
                files.map(
                    documents -> {
                      found.addAll(UsageRules.in(robots, target));
                      for (Sites.Document document : documents) {
                        found.addAll(TdmRep.inFile(document.json(), target));
                      }
                      return conclude(inquiry, found, false);
                    }));
  }

  private static List<Signal> inResource(Subject subject) {
    Map<String, String> headers = subject.response().headers();
    boolean isImage =
        "image".equals(subject.mediaKind()) || subject.response().mediaType().startsWith("image/");
    List<Signal> found = new ArrayList<>();
    for (UsageRules.Kind kind : UsageRules.Kind.values()) {
      String value = headers.get(kind.label());
      if (value != null) {
        found.add(of(kind.label(), Source.HEADER, value, kind.read(value)));
      }
    }
    found.addAll(
        TdmRep.in(Source.HEADER, headers.get(TdmRep.RESERVATION), headers.get(TdmRep.POLICY)));
    found.addAll(noAi(Source.HEADER, headers.getOrDefault("x-robots-tag", ""), isImage));
    Page page = subject.page();
    List<Page.Meta> tags = page == null ? List.of() : page.metaInHead();
    String policy = null;
    for (Page.Meta tag : tags) {
      // It is cut now, since each reservation repeats it.
      policy =
          tag.name().equals(TdmRep.POLICY)
              ? Printable.line(tag.content().trim(), MAX_VALUE)
              : policy;
    }
    for (Page.Meta tag : tags) {
      found.addAll(
          tag.name().equals("robots")
              ? noAi(Source.META, tag.content(), false)
              : TdmRep.in(
                  Source.META,
                  tag.name().equals(TdmRep.RESERVATION) ? tag.content() : null,
                  policy));
    }
    for (String value : subject.xmpValues("http://ns.useplus.org/ldf/xmp/1.0/", "DataMining")) {
      String term = value.trim().substring(value.trim().lastIndexOf('/') + 1);
      String word = Ascii.lower(term);
      found.add(
          of(
              "plus-data-mining",
              Source.EMBEDDED,
              term,
              word.startsWith("dmi-prohibited")
                  ? AiTraining.DISALLOWED
                  : word.equals("dmi-allowed") ? AiTraining.ALLOWED : AiTraining.UNSTATED));
    }
    return found;
  }

  /** A directive straight after a crawler's name is for that crawler alone. */
  private static List<Signal> noAi(Source source, String directives, boolean isImage) {
    List<Signal> found = new ArrayList<>();
    for (String directive : Ascii.split(Ascii.lower(directives), ',')) {
      for (String word :
          directive.contains(":")
              ? List.<String>of()
              : Ascii.split(directive.trim().replace(';', ' '), ' ')) {
        if (word.equals("noai") || word.equals("noimageai")) {
          found.add(
              of(
                  word,
                  source,
                  word,
                  word.equals("noai") || isImage ? AiTraining.DISALLOWED : AiTraining.UNSTATED));
        }
      }
    }
    return found;
  }

  static Signal of(String name, Source source, String value, AiTraining meaning) {
    return new Signal(name, Tokens.of(source), Printable.line(value.trim(), MAX_VALUE), meaning);
  }

  /** Without the site's own policy in view, a signal can refuse but not grant. */
  private static List<Finding> conclude(Inquiry inquiry, List<Signal> found, boolean refusalsOnly) {
    Set<Signal> listed = new HashSet<>();
    for (Signal signal : found) {
      if (signal.aiTraining() == AiTraining.DISALLOWED || !refusalsOnly) {
        inquiry.training().vote(Training.Voice.SIGNAL, signal.aiTraining());
      }
      if (listed.size() < MAX_LISTED && listed.add(signal)) {
        inquiry.training().list(signal);
      } else if (!listed.contains(signal)) {
        inquiry.warn("It has more signals than the limit of 32 that are listed. All were weighed.");
      }
    }
    return List.of();
  }
}
