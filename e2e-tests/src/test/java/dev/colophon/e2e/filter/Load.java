package dev.colophon.e2e.filter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Four kept-alive connections that do as little as they can, so as not to hide the server's cost.
 */
final class Load implements AutoCloseable {
  private static final int CONNECTIONS = 4;

  private final ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
  private final List<Socket> sockets = new ArrayList<>();
  private final List<Callable<Long>> clients = new ArrayList<>();
  private volatile long deadline;

  Load(int port, String path) throws IOException {
    byte[] request =
        ("GET " + path + " HTTP/1.1\r\nHost: localhost:" + port + "\r\n\r\n").getBytes(UTF_8);
    for (int i = 0; i < CONNECTIONS; i++) {
      Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
      socket.setTcpNoDelay(true);
      sockets.add(socket);
      Answers answers = new Answers(socket.getInputStream());
      clients.add(
          () -> {
            long count = 0;
            for (; System.nanoTime() < deadline; count++) {
              socket.getOutputStream().write(request);
              answers.skipOne();
            }
            return count;
          });
    }
  }

  /** Requests a second, over about this long. */
  double rate(long nanos) throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    deadline = start + nanos;
    long total = 0;
    for (Future<Long> count : threads.invokeAll(clients)) {
      total += count.get();
    }
    return total * 1e9 / (System.nanoTime() - start);
  }

  @Override
  public void close() throws IOException {
    threads.shutdown();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  /** Reads HTTP/1.1 answers, and throws at any but a 200. */
  private static final class Answers {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 17];
    private int at;
    private int end;

    Answers(InputStream in) {
      this.in = in;
    }

    void skipOne() throws IOException {
      if (!line().startsWith("HTTP/1.1 200")) {
        throw new IOException("The server did not answer 200.");
      }
      int length = -1;
      for (String header = line(); !header.isEmpty(); header = line()) {
        length =
            header.startsWith("Content-Length: ") ? Integer.parseInt(header.substring(16)) : length;
      }
      skip(length);
      for (int chunk = length < 0 ? 1 : 0; chunk > 0; ) {
        chunk = Integer.parseInt(line(), 16);
        skip(chunk + 2);
      }
    }

    private String line() throws IOException {
      for (int scanned = at; ; scanned++) {
        if (scanned == end) {
          scanned -= at;
          fill();
        }
        if (buffer[scanned] == '\n') {
          String line = new String(buffer, at, scanned - at - 1, ISO_8859_1);
          at = scanned + 1;
          return line;
        }
      }
    }

    private void skip(int count) throws IOException {
      for (int left = count; left > 0; ) {
        if (at == end) {
          fill();
        }
        int step = Math.min(left, end - at);
        at += step;
        left -= step;
      }
    }

    private void fill() throws IOException {
      System.arraycopy(buffer, at, buffer, 0, end - at);
      end -= at;
      at = 0;
      int count = in.read(buffer, end, buffer.length - end);
      if (count < 0) {
        throw new IOException("The server closed the connection.");
      }
      end += count;
    }
  }
}
