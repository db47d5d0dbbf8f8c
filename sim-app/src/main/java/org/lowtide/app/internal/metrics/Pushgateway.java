package org.lowtide.app.internal.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.lowtide.app.InputException;
import org.lowtide.app.internal.text.Words;

/**
 * Sends a run's final readings to a Pushgateway, grouped under the job {@code lowtide} and the run.
 */
public final class Pushgateway {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final String base;

  /** Checks the URL's form. Nothing is sent yet. */
  public Pushgateway(String url) {
    base = (url.contains("://") ? url : "http://" + url).replaceFirst("/+$", "");
    if (!isPlain(base)) {
      throw new InputException(
          "--push: give the Pushgateway as http://HOST:PORT or https://HOST:PORT, with no user,"
              + " password or query");
    }
  }

  private static boolean isPlain(String url) {
    try {
      URI uri = new URI(url);
      return url.matches("https?://[^?#]*")
          && uri.getHost() != null
          && uri.getUserInfo() == null
          && uri.getPort() <= 65_535;
    } catch (URISyntaxException e) {
      return false;
    }
  }

  /** Pushes, and returns what went wrong if anything did. */
  public Optional<String> push(Readings readings) {
    String run = Base64.getUrlEncoder().encodeToString(readings.runId.getBytes(UTF_8));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(base + "/metrics/job/lowtide/run@base64/" + run))
            .timeout(TIMEOUT)
            .header("Content-Type", Meters.CONTENT_TYPE)
            .PUT(HttpRequest.BodyPublishers.ofByteArray(new Meters(readings).scrape()))
            .build();
    String failed = "the Pushgateway at " + base + " did not take the totals: ";
    try {
      HttpResponse<String> answer =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(TIMEOUT)
              .build()
              .send(request, HttpResponse.BodyHandlers.ofString());
      return answer.statusCode() / 100 == 2
          ? Optional.empty()
          : Optional.of(
              failed + "HTTP " + answer.statusCode() + " " + Words.quote(answer.body().strip()));
    } catch (IOException e) {
      return Optional.of(failed + Objects.requireNonNullElse(e.getMessage(), "no connection"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.of(failed + "interrupted");
    }
  }
}
