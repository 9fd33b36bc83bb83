package dev.colophon.e2e;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import java.util.ArrayDeque;
import java.util.Queue;

/** The bytes that scripts hold after a full collection, with their buffers. */
final class Heaps {
  private interface Channel {
    JsonObject send(String method);
  }

  private final Page page;
  private final CDPSession session;
  private final Queue<JsonObject> replies = new ArrayDeque<>();

  Heaps(Page page) {
    this.page = page;
    session = page.context().newCDPSession(page);
    session.on(
        "Target.receivedMessageFromTarget",
        event -> {
          JsonObject message =
              JsonParser.parseString(event.get("message").getAsString()).getAsJsonObject();
          if (message.has("id")) {
            replies.add(message);
          }
        });
  }

  /** The page's heap, which its content scripts share. */
  double ofPage() {
    return measure(session::send);
  }

  /** The extension's service worker's, which holds the Wasm module's objects too. */
  double ofWorker() {
    JsonObject target = new JsonObject();
    for (JsonElement found : session.send("Target.getTargets").getAsJsonArray("targetInfos")) {
      if (found.getAsJsonObject().get("type").getAsString().equals("service_worker")) {
        target.add("targetId", found.getAsJsonObject().get("targetId"));
      }
    }
    JsonObject attached = session.send("Target.attachToTarget", target);
    try {
      return measure(method -> relay(attached, method));
    } finally {
      session.send("Target.detachFromTarget", attached);
    }
  }

  private JsonObject relay(JsonObject attached, String method) {
    JsonObject call = attached.deepCopy();
    call.addProperty("message", "{\"id\": 1, \"method\": \"" + method + "\"}");
    session.send("Target.sendMessageToTarget", call);
    page.waitForCondition(() -> !replies.isEmpty());
    return replies.remove().getAsJsonObject("result");
  }

  private static double measure(Channel channel) {
    channel.send("HeapProfiler.collectGarbage");
    JsonObject usage = channel.send("Runtime.getHeapUsage");
    return usage.get("usedSize").getAsDouble() + usage.get("backingStorageSize").getAsDouble();
  }
}
