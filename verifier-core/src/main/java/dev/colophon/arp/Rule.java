package dev.colophon.arp;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A constraint on one JSON value. A JSON Schema library would not fit in the Wasm module. */
interface Rule {
  int MAX_FAULTS = 5;

  /** Adds a phrase for each way in which the value at the path breaks the rule. */
  void check(String path, Json value, List<String> faults);

  static Rule that(Predicate<Json> test, String expected) {
    return (path, value, faults) -> {
      if (!test.test(value) && faults.size() < MAX_FAULTS) {
        faults.add(Printable.line(path, 80) + " must be " + expected);
      }
    };
  }

  static Rule text(Predicate<String> test, String expected) {
    return that(value -> value instanceof Json.Text text && test.test(text.value()), expected);
  }

  static Rule text(int length) {
    return text(
        text -> text.codePointCount(0, text.length()) <= length,
        "text of up to " + length + " characters");
  }

  static Rule oneOf(String... values) {
    return text(Arrays.asList(values)::contains, String.join(" or ", values));
  }

  static Rule list(int length, Rule item) {
    Rule shape =
        that(
            value -> value instanceof Json.Array array && array.items().size() <= length,
            "an array of up to " + length + " items");
    return (path, value, faults) -> {
      shape.check(path, value, faults);
      List<Json> items = value instanceof Json.Array array ? array.items() : List.of();
      for (int i = 0; i < Math.min(items.size(), length); i++) {
        item.check(path + '[' + i + ']', items.get(i), faults);
      }
    };
  }

  static Members object() {
    return new Members();
  }

  /** An object's rule, built member by member. */
  final class Members implements Rule {
    private final Map<String, Rule> rules = new HashMap<>();
    private final List<String> required = new ArrayList<>();
    private Rule others = (path, value, faults) -> {};

    Members must(String name, Rule rule) {
      required.add(name);
      return may(name, rule);
    }

    Members may(String name, Rule rule) {
      rules.put(name, rule);
      return this;
    }

    Members others(Rule rule) {
      others = rule;
      return this;
    }

    @Override
    public void check(String path, Json value, List<String> faults) {
      if (!(value instanceof JsonObject object)) {
        that(any -> false, "an object").check(path, value, faults);
        return;
      }
      String prefix = path.isEmpty() ? "" : path + '.';
      for (String name : required) {
        that(any -> object.names().contains(name), "present").check(prefix + name, value, faults);
      }
      for (String name : object.names()) {
        rules.getOrDefault(name, others).check(prefix + name, object.get(name), faults);
      }
    }
  }
}
