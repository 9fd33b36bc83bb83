package dev.colophon.testing.limits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A server on loopback that writes whatever bytes it is told to, as the JDK's will not. */
public final class RawSite implements AutoCloseable {
  static final String OK = "HTTP/1.1 200 OK\r\nConnection: close\r\n";

  /** Writes one whole response. */
  interface Answer {
    void write(OutputStream out) throws IOException, InterruptedException;
  }

  private final ServerSocket server = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, Answer> answers = new ConcurrentHashMap<>();

  public RawSite() throws IOException {
    threads.execute(this::accept);
  }

  static Answer once(String bytes) {
    return out -> out.write(bytes.getBytes(ISO_8859_1));
  }

  static Answer body(String headers, String body) {
    return once(OK + headers + "Content-Length: " + body.length() + "\r\n\r\n" + body);
  }

  /** The start, and then the piece again and again until the client hangs up. */
  static Answer endless(String start, String piece, int pauseMillis) {
    byte[] bytes = piece.getBytes(ISO_8859_1);
    return out -> {
      once(start).write(out);
      while (true) {
        out.write(bytes);
        Thread.sleep(pauseMillis);
      }
    };
  }

  /** Serves the answers at a subject's path plus their suffixes, and gives its URL. */
  public String publish(Misbehaviour misbehaviour) {
    String path = "/" + answers.size() + "/work";
    misbehaviour.answers().forEach((suffix, answer) -> answers.put(path + suffix, answer));
    return "http://127.0.0.1:" + server.getLocalPort() + path;
  }

  private void accept() {
    try {
      while (true) {
        Socket socket = server.accept();
        threads.execute(() -> answer(socket));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void answer(Socket socket) {
    try (socket) {
      BufferedReader in =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
      String path = in.lines().takeWhile(line -> !line.isEmpty()).toList().get(0).split(" ", -1)[1];
      answers
          .getOrDefault(path, once("HTTP/1.1 404 No\r\nConnection: close\r\n\r\n"))
          .write(socket.getOutputStream());
    } catch (IOException hungUp) {
      // That is how an endless answer ends.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
  }
}
