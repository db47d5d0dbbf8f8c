package org.lowtide.app.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowtide.app.InputException;

class PushgatewayTest {
  @Test
  void aServerThatStallsAfterItsHeadersIsGivenUp() throws IOException {
    HttpServer stalling =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    stalling.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 1000);
          exchange.getResponseBody().flush();
        });
    stalling.start();
    try {
      assertThat(
              new Pushgateway(
                      "127.0.0.1:" + stalling.getAddress().getPort(), Duration.ofMillis(500))
                  .push("run", new byte[1]))
          .get()
          .asString()
          .contains("no complete answer");
    } finally {
      stalling.stop(0);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://user:secret@127.0.0.1",
        "127.0.0.1:70000",
        "ftp://127.0.0.1",
        "127.0.0.1/a?b",
        "127.0.0.1/a b"
      })
  void anAddressOfAnotherFormIsRefusedUnused(String url) {
    assertThatThrownBy(() -> new Pushgateway(url))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("secret");
  }
}
