package dev.colophon.site;

import dev.colophon.ReasoningSigner;
import dev.colophon.SigningKey;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.PrivateKeyText;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A site's home folder. Each method throws {@link SiteException} for what the owner must mend. */
public final class Home {
  private static final String SETTINGS = "colophon.json";
  private static final String REASONING = "reasoning.json";
  private static final String PEAC = "peac";

  private final Path folder;
  private final Map<String, String> environment;
  private final Store store;

  public Home(Path folder, Map<String, String> environment) {
    this.folder = folder;
    this.environment = environment;
    this.store = new Store(folder);
  }

  /** The folder that is given, else {@code COLOPHON_HOME}, else {@code ./colophon-home}. */
  public static Home locate(@Nullable String given) {
    String named = given != null ? given : System.getenv("COLOPHON_HOME");
    return new Home(
        Path.of(named == null || named.isBlank() ? "colophon-home" : named.strip()),
        System.getenv());
  }

  public Path folder() {
    return folder;
  }

  public Path settingsFile() {
    return folder.resolve(SETTINGS);
  }

  /**
   * Makes what is missing, and keeps any key or payload that is there. The settings are written
   * last, so an interrupted run can be repeated.
   */
  public void init(String domain, String entity, String about, @Nullable String aiTraining)
      throws IOException {
    if (Files.exists(settingsFile())) {
      throw new SiteException(
          settingsFile()
              + " already exists, and nothing was changed. Edit it, or give another --home.");
    }
    JsonObject json =
        JsonObject.EMPTY
            .with("format", Settings.FORMAT)
            .with("domains", Json.strings(List.of(domain)))
            .with("aiTraining", JsonObject.EMPTY.withOptional("/", aiTraining))
            .with("signFiles", Json.strings(List.of()))
            .with("signPages", Json.strings(List.of()));
    Settings settings = Settings.read("The new settings", json);
    JsonObject payload = Reasoning.payload(entity, about);
    new Reasoning("The new reasoning.json", payload, settings)
        .check(new ReasoningSigner(SigningKey.generate()));
    for (String protocol : SiteKeys.PROTOCOLS) {
      if (environment.getOrDefault(SiteKeys.variable(protocol), "").isBlank()) {
        SiteKeys.create(keyFile(settings, protocol));
      }
    }
    AtomicFiles.create(folder.resolve(".gitignore"), Unicode.utf8("keys/\n"), false);
    AtomicFiles.create(folder.resolve(REASONING), Unicode.utf8(JsonWriter.pretty(payload)), false);
    AtomicFiles.create(settingsFile(), Unicode.utf8(JsonWriter.pretty(json)), false);
  }

  public RevocationList revocations() {
    return new RevocationList(folder);
  }

  public SiteState load() {
    return load(UnaryOperator.identity());
  }

  SiteState load(UnaryOperator<Settings> adjust) {
    if (!Files.exists(settingsFile())) {
      throw new SiteException(
          settingsFile().toAbsolutePath().normalize()
              + ": there is no such file. Run colophon init, or name the home folder in"
              + " COLOPHON_HOME.");
    }
    Instant changed =
        stamp().stream().map(FileTime::toInstant).max(Comparator.naturalOrder()).orElseThrow();
    Settings settings =
        adjust.apply(Settings.read(settingsFile().toString(), HomeFiles.object(settingsFile())));
    ArpKeys arpKeys = arpKeys(settings);
    String selector = arpKeys.rotation().active();
    SiteKeys keys =
        new SiteKeys(
            key(settings, "arr"),
            key(settings, "aioschema"),
            arpKeys.key(selector),
            key(settings, "atpe"),
            peacKey(settings));
    Path payload = folder.resolve(REASONING);
    return new SiteState(
        settings,
        keys,
        selector,
        new Reasoning(payload.toString(), HomeFiles.object(payload), settings),
        revocations().served(),
        store,
        changed);
  }

  /** Changes whenever a file that {@link #load} reads is edited. */
  List<FileTime> stamp() {
    return Stream.of(
            SETTINGS, REASONING, ArpKeys.FILE, RevocationList.NAME, SiteKeys.defaultFile(PEAC))
        .map(name -> FileTime.fromMillis(folder.resolve(name).toFile().lastModified()))
        .toList();
  }

  public JsonObject reasoning() {
    return HomeFiles.object(folder.resolve(REASONING));
  }

  /** Replaces the ARP payload, if it can be signed. */
  public void saveReasoning(JsonObject payload, SiteState site) throws IOException {
    new Reasoning("The payload", payload, site.settings()).check(site.reasoningSigner());
    write(folder.resolve(REASONING), payload);
  }

  /** Replaces the setting {@code aiTraining}, and keeps the others as they are. */
  public void savePolicies(JsonObject byPath) throws IOException {
    HomeFiles.locked(
        folder,
        () -> {
          JsonObject json = HomeFiles.object(settingsFile());
          String name =
              json.names().stream()
                  .filter(written -> written.strip().equalsIgnoreCase("aiTraining"))
                  .findFirst()
                  .orElse("aiTraining");
          JsonObject changed = json.with(name, byPath);
          Settings settings = Settings.read(settingsFile().toString(), changed);
          write(settingsFile(), changed);
          return settings;
        });
  }

  private static void write(Path file, JsonObject json) throws IOException {
    byte[] text = Unicode.utf8(JsonWriter.pretty(json));
    if (text.length > JsonReader.MAX_BYTES) {
      throw new SiteException("It would be larger than the limit of 1 MiB.");
    }
    AtomicFiles.write(file, text);
  }

  /** Makes the key for PEAC, if the home folder has none. */
  public void createPeacKey() throws IOException {
    if (load().keys().peac() == null) {
      SiteKeys.create(folder.resolve(SiteKeys.defaultFile(PEAC)));
    }
  }

  /**
   * An Ed25519 key that is no protocol's, from its environment variable or else from {@code keys/}.
   */
  public PrivateKey ownKey(String name, boolean mayCreate) {
    Path file = folder.resolve(SiteKeys.defaultFile(name));
    String variable = SiteKeys.variable(name);
    String pem = environment.getOrDefault(variable, "");
    try {
      if (pem.isBlank() && mayCreate) {
        SiteKeys.create(file);
      } else if (pem.isBlank() && !Files.exists(file)) {
        throw new SiteException(
            file + ": there is no such key. Restore it, or set " + variable + ".");
      }
      return PrivateKeyText.readEd25519(pem.isBlank() ? HomeFiles.text(file) : pem);
    } catch (BadInputException e) {
      throw new SiteException((pem.isBlank() ? file : variable) + ": " + e.reason() + ".");
    } catch (IOException e) {
      throw new SiteException(file + ": it cannot be written.");
    }
  }

  /** Every file that the settings name as a key. */
  public List<Path> keyFiles(Settings settings) {
    return SiteKeys.PROTOCOLS.stream().map(protocol -> keyFile(settings, protocol)).toList();
  }

  public ArpKeys arpKeys(Settings settings) {
    return new ArpKeys(folder, settings, () -> key(settings, "arp"));
  }

  private Path keyFile(Settings settings, String protocol) {
    return folder.resolve(settings.keyFiles().getOrDefault(protocol, ""));
  }

  private SigningKey key(Settings settings, String protocol) {
    return SiteKeys.read(protocol, environment, keyFile(settings, protocol));
  }

  /** A home folder may lack this one, unless its settings name it. */
  private @Nullable SigningKey peacKey(Settings settings) {
    boolean isAbsent =
        environment.getOrDefault(SiteKeys.variable(PEAC), "").isBlank()
            && SiteKeys.defaultFile(PEAC).equals(settings.keyFiles().get(PEAC))
            && !Files.exists(keyFile(settings, PEAC));
    return isAbsent ? null : key(settings, PEAC);
  }
}
