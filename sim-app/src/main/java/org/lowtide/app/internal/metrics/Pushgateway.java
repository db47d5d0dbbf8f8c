package org.lowtide.app.internal.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Words;

/**
 * Sends a run's final readings to a Pushgateway, grouped under the job {@code lowtide} and the run.
 */
public final class Pushgateway {
  /** The limit on the whole exchange, however slowly the server answers. */
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private static final int LONGEST_ANSWER = 4096;

  /** Host names may hold underscores, as those of containers often do. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "https?://(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?(?:/(?:[\\w.~!$&'()*+,;=:@/-]|%\\p{XDigit}{2})*+)?");

  private final String base;
  private final Duration timeout;

  /** Checks the URL's form. Nothing is sent yet. */
  public Pushgateway(String url) {
    this(url, TIMEOUT);
  }

  Pushgateway(String url, Duration timeout) {
    this.timeout = timeout;
    base = (url.contains("://") ? url : "http://" + url).replaceFirst("/+$", "");
    Matcher parts = ADDRESS.matcher(base);
    if (!parts.matches() || (parts.group(1) != null && Integer.parseInt(parts.group(1)) > 65_535)) {
      throw new InputException(
          "--push: give the Pushgateway as http://HOST:PORT or https://HOST:PORT, with no user,"
              + " password or query");
    }
  }

  /** Pushes, and returns what went wrong if anything did. */
  public Optional<String> push(Readings readings) {
    return push(readings.runId, new Meters(readings).scrape());
  }

  Optional<String> push(String runId, byte[] body) {
    FutureTask<Optional<String>> exchange = new FutureTask<>(() -> send(runId, body));
    Thread sender = new Thread(exchange, "lowtide-push");
    sender.setDaemon(true);
    sender.start();
    String failed = "the Pushgateway at " + base + " did not take the totals: ";
    try {
      return exchange
          .get(timeout.toMillis(), TimeUnit.MILLISECONDS)
          .map(refusal -> failed + refusal);
    } catch (TimeoutException e) {
      return Optional.of(
          failed + "no complete answer within " + Words.duration(timeout.toMillis()));
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      return Optional.of(
          failed
              + (cause instanceof UnknownHostException
                  ? "the host is unknown"
                  : Objects.requireNonNullElse(cause.getMessage(), "no connection")));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.of(failed + "interrupted");
    }
  }

  /** Uses the older client, since {@code java.net.http} refuses a host name with an underscore. */
  private Optional<String> send(String runId, byte[] body) throws IOException {
    String run = Base64.getUrlEncoder().encodeToString(runId.getBytes(UTF_8));
    HttpURLConnection connection =
        (HttpURLConnection)
            URI.create(base + "/metrics/job/lowtide/run@base64/" + run).toURL().openConnection();
    try {
      connection.setConnectTimeout(2 * (int) timeout.toMillis());
      connection.setReadTimeout(2 * (int) timeout.toMillis());
      connection.setInstanceFollowRedirects(false);
      connection.setRequestMethod("PUT");
      connection.setRequestProperty("Content-Type", Meters.CONTENT_TYPE);
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body);
      }
      int status = connection.getResponseCode();
      InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream();
      String answer = in == null ? "" : new String(in.readNBytes(LONGEST_ANSWER), UTF_8);
      return status / 100 == 2
          ? Optional.empty()
          : Optional.of("HTTP " + status + " " + Words.quote(answer.strip()));
    } finally {
      connection.disconnect();
    }
  }
}
