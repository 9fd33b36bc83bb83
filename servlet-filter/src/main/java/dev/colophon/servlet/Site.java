package dev.colophon.servlet;

import dev.colophon.SigningKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.site.Domain;
import dev.colophon.site.Home;
import dev.colophon.site.Reasoning;
import dev.colophon.site.Reloading;
import dev.colophon.site.Settings;
import dev.colophon.site.SiteException;
import dev.colophon.site.SiteKeys;
import dev.colophon.site.SiteState;
import dev.colophon.site.Store;
import java.nio.file.Path;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A site's settings and keys, from a home folder or from code. Whatever makes one throws {@link
 * IllegalArgumentException} if they are wrong, with the file, the field and the mend.
 */
public final class Site {
  private final Supplier<SiteState> state;
  private final Clock clock;

  Site(Supplier<SiteState> state, Clock clock) {
    this.state = state;
    this.clock = clock;
  }

  /** Reads the folder that {@code colophon init} made, and follows later edits to it. */
  public static Site fromHome(Path folder) {
    return fromHome(folder, Clock.systemUTC());
  }

  public static Site fromHome(Path folder, Clock clock) {
    return new Site(
        new Reloading(new Home(folder, System.getenv()), UnaryOperator.identity(), clock), clock);
  }

  /**
   * As {@link #fromHome(Path)}, for a server that has no private paths and no access rules. Unless
   * the settings list some paths, all are signed, and sidecars are served without a redirect.
   */
  public static Site whollyPublic(Path folder) {
    Clock clock = Clock.systemUTC();
    return new Site(
        new Reloading(new Home(folder, System.getenv()), Settings::signingEverything, clock),
        clock);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The TXT records that the site's domains must have, by name. */
  public Map<String, String> dnsRecords() {
    SiteState now = state();
    Map<String, String> records = new LinkedHashMap<>();
    for (Domain domain : now.settings().domains()) {
      records.put(
          now.reasoningSigner().recordName(domain.name()), now.reasoningSigner().recordValue());
    }
    return records;
  }

  SiteState state() {
    return state.get();
  }

  Clock clock() {
    return clock;
  }

  /** The settings of docs/settings.md, in code. Domains, keys and a description are needed. */
  public static final class Builder {
    private JsonObject json = JsonObject.EMPTY.with("format", Settings.FORMAT);
    private @Nullable SiteKeys keys;
    private @Nullable SigningKey peacKey;
    private @Nullable JsonObject payload;
    private @Nullable Path stateFolder;
    private String revocations = "[]\n";
    private Clock clock = Clock.systemUTC();

    private Builder() {}

    /** The first is used for a request to any other name. */
    public Builder domains(String... names) {
      return set("domains", Json.strings(List.of(names)));
    }

    public Builder keys(SigningKey arr, SigningKey aioSchema, SigningKey arp, SigningKey atpe) {
      keys = new SiteKeys(arr, aioSchema, arp, atpe, null);
      return this;
    }

    /** Needed only for {@link Attributions}. */
    public Builder peacKey(SigningKey key) {
      peacKey = key;
      return this;
    }

    /** The least that a reasoning.json must say. */
    public Builder describe(String entity, String about) {
      payload = Reasoning.payload(entity, about);
      return this;
    }

    /** A whole ARP payload, instead of {@link #describe}. */
    public Builder reasoning(String payloadJson) {
      payload = JsonReader.readObject(payloadJson);
      return this;
    }

    /** The policy for a path and all beneath it; {@code /} is the whole site. */
    public Builder aiTraining(String path, TrainingPolicy policy) {
      return set("aiTraining", json.object("aiTraining").with(path, policy.toJson()));
    }

    public Builder signFiles(String... publicPaths) {
      return set("signFiles", Json.strings(List.of(publicPaths)));
    }

    public Builder signPages(String... publicPaths) {
      return set("signPages", Json.strings(List.of(publicPaths)));
    }

    public Builder license(String identifier) {
      return set("license", Json.of(identifier));
    }

    /** Only for an application that has no access rule beneath the paths of {@link #signFiles}. */
    public Builder directSidecars() {
      return set("sidecars", Json.of("direct"));
    }

    public Builder maxFileBytes(int bytes) {
      return set("maxFileBytes", Json.of(bytes));
    }

    public Builder maxPageBytes(int bytes) {
      return set("maxPageBytes", Json.of(bytes));
    }

    public Builder cacheBytes(int bytes) {
      return set("cacheBytes", Json.of(bytes));
    }

    public Builder arpSelector(String selector) {
      return set("arpSelector", Json.of(selector));
    }

    /** A JSON array of signed ARR revocation records. */
    public Builder revocations(String recordsJson) {
      if (!(JsonReader.read(recordsJson) instanceof Json.Array list)) {
        throw new IllegalArgumentException("The revocations must be a JSON array.");
      }
      revocations = JsonWriter.pretty(list);
      return this;
    }

    /**
     * Where to remember replaced policies, signing dates, attestations and attributions. Without
     * it, a restart forgets them.
     */
    public Builder stateFolder(Path folder) {
      stateFolder = folder;
      return this;
    }

    public Builder clock(Clock source) {
      clock = source;
      return this;
    }

    public Site build() {
      Settings settings = Settings.read("Site.builder()", json);
      if (keys == null || payload == null) {
        throw new SiteException(
            "Site.builder(): call " + (keys == null ? "keys" : "describe or reasoning") + " too.");
      }
      SiteState state =
          new SiteState(
              settings,
              new SiteKeys(keys.arr(), keys.aioSchema(), keys.arp(), keys.atpe(), peacKey),
              settings.arpSelector(),
              new Reasoning("Site.builder()", payload, settings),
              revocations,
              new Store(stateFolder),
              clock.instant());
      return new Site(() -> state, clock);
    }

    private Builder set(String name, Json value) {
      json = json.with(name, value);
      return this;
    }
  }
}
