package org.lowtide.app.internal.metrics;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Words;

/** Serves a run's latest readings at /metrics. */
public final class LiveEndpoint implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("(?:\\[?(.*?)]?:)?(\\d{1,5})");

  private final HttpServer server;
  private final ExecutorService handlers = Executors.newFixedThreadPool(4);
  private volatile @Nullable Meters meters;

  /** Takes the address at once: a port on loopback, or HOST:PORT. Port 0 picks a free one. */
  @SuppressWarnings("AddressSelection") // The user names one address to bind.
  public LiveEndpoint(String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new InputException("--serve: " + Words.quote(address) + " is not a PORT or HOST:PORT");
    }
    try {
      InetAddress host =
          parts.group(1) == null || parts.group(1).isEmpty()
              ? InetAddress.getLoopbackAddress()
              : InetAddress.getByName(parts.group(1));
      server = HttpServer.create(new InetSocketAddress(host, Integer.parseInt(parts.group(2))), 0);
    } catch (IOException e) {
      throw new InputException(
          "--serve: cannot listen on "
              + address
              + ": "
              + Words.cause(e)
              + ". If the port is in use, choose another, or 0 for any free one");
    }
    server.createContext("/", this::answer);
    server.setExecutor(handlers);
    server.start();
  }

  public String url() {
    String host = server.getAddress().getAddress().getHostAddress();
    return "http://"
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + server.getAddress().getPort()
        + "/metrics";
  }

  /** Until this is called, a scrape finds no series. */
  public void show(Readings readings) {
    meters = new Meters(readings);
  }

  private static int status(HttpExchange exchange) {
    if (!exchange.getRequestURI().getPath().equals("/metrics")) {
      return 404;
    }
    return List.of("GET", "HEAD").contains(exchange.getRequestMethod()) ? 200 : 405;
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      boolean get = exchange.getRequestMethod().equals("GET");
      int status = status(exchange);
      Meters current = meters;
      byte[] body = status == 200 && get && current != null ? current.scrape() : new byte[0];
      exchange.getResponseHeaders().set("Content-Type", Meters.CONTENT_TYPE);
      exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      if (body.length > 0) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
    handlers.shutdownNow();
  }
}
