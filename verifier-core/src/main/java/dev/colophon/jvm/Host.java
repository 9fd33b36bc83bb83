package dev.colophon.jvm;

import dev.colophon.check.Need;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.net.InetSocketAddress;
import java.net.URI;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers a check's needs, those of one round side by side. */
public final class Host implements AutoCloseable {
  private static final int QUICK_BYTES = 1 << 20;

  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "colophon");
            thread.setDaemon(true);
            return thread;
          });
  private final Network network;
  private final Resolvers resolvers;

  public Host(@Nullable InetSocketAddress dns, @Nullable URI doh, @Nullable Resolvers resolvers) {
    this.network = new Network(dns, doh);
    this.resolvers = resolvers == null ? Resolvers.NONE : resolvers;
  }

  /** Answers one check until it needs nothing more. The check stays on the calling thread. */
  public void serve(Supplier<List<Need<?>>> check) {
    serve(check, true);
  }

  /** A server whose subject comes from a stranger does not allow a private one. */
  public void serve(Supplier<List<Need<?>>> check, boolean allowsPrivateSubject) {
    serve(check, new Reach(allowsPrivateSubject));
  }

  /** Answers a check that is one of many. */
  public void serve(Supplier<List<Need<?>>> check, Conduct conduct) {
    serve(check, new Reach(conduct));
  }

  private void serve(Supplier<List<Need<?>>> check, Reach reach) {
    for (List<Need<?>> needs = check.get(); !needs.isEmpty(); needs = check.get()) {
      List<Supplier<Runnable>> answers = new ArrayList<>();
      for (Need<?> need : needs) {
        Supplier<Runnable> work = () -> obtain(need, reach);
        answers.add(isQuick(need) ? work : CompletableFuture.supplyAsync(work, threads)::join);
      }
      for (Supplier<Runnable> answer : answers) {
        try {
          answer.get().run();
        } catch (CompletionException e) {
          throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
      }
    }
  }

  /** Fetches one small document by the rules of a check. */
  public Response get(Url url, boolean mayBePrivate) {
    Reach reach = new Reach(mayBePrivate);
    reach.subjectIsPrivate(mayBePrivate);
    return network.fetch(Need.Fetch.document(url), reach);
  }

  /** Whether handing it to another thread would cost more than it could save. */
  private static boolean isQuick(Need<?> need) {
    return (need instanceof Need.Fetch fetch && fetch.url.isFile())
        || (need instanceof Need.Digest digest && digest.content.length() <= QUICK_BYTES);
  }

  /** Does the work, and returns the step that hands its result to the check. */
  private Runnable obtain(Need<?> need, Reach reach) {
    if (need instanceof Need.Fetch fetch) {
      return answer(
          fetch, fetch.url.isFile() ? LocalFiles.read(fetch) : network.fetch(fetch, reach));
    } else if (need instanceof Need.Txt txt) {
      return answer(txt, network.txt(txt, reach));
    } else if (need instanceof Need.Receipt receipt) {
      return answer(receipt, resolvers.receipt(receipt, threads));
    } else if (need instanceof Need.Digest digest) {
      return answer(digest, Digests.hash(digest.algorithm, digest.content));
    } else if (need instanceof Need.Decode decode) {
      return answer(decode, Images.decode(decode.content));
    } else if (need instanceof Need.AsciiName name) {
      return answer(name, Locations.asciiName(name.name));
    } else if (need instanceof Need.Composed composed) {
      return answer(composed, Normalizer.normalize(composed.text, Normalizer.Form.NFC));
    }
    Need.Anchor anchor = (Need.Anchor) need;
    return answer(anchor, resolvers.anchor(anchor));
  }

  private static <T> Runnable answer(Need<T> need, T value) {
    return () -> need.answer(value);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    network.close();
  }
}
