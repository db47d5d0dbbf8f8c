package org.lowtide.app.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;

/** An outside program that a test starts, and stops again. */
public final class Program implements AutoCloseable {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private final Process process;
  private final Path log;

  public Program(Path folder, Map<String, String> environment, Object... command)
      throws IOException {
    log = Files.createTempFile(folder, "program", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // These runs are short, so Java's optimising compiler would only take time from them.
    builder.environment().put("LOWTIDE_OPTS", "-XX:TieredStopAtLevel=1");
    builder.environment().putAll(environment);
    process = builder.start();
  }

  public static Program start(Path folder, Object... command) throws IOException {
    return new Program(folder, Map.of(), command);
  }

  /** Finds a program on the PATH. Without it the test is skipped, or fails under CI=true. */
  public static Path require(String... names) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if ("true".equals(System.getenv("CI"))) {
      assertThat(found).as(names[0] + " must be installed under CI").isPresent();
    }
    Assumptions.assumeTrue(found.isPresent(), names[0] + " is not on the PATH");
    return found.orElseThrow();
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Fetches a path from a server on loopback; nothing while it is not ready. */
  public static String get(int port, String path) {
    try (InputStream in = URI.create("http://127.0.0.1:" + port + path).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException notReady) {
      return "";
    }
  }

  /** Waits for a condition. The limit only keeps a broken test from hanging. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("waiting for " + what).isLessThan(3600);
      Thread.sleep(50);
    }
  }

  public Process process() {
    return process;
  }

  public String output() throws IOException {
    return Files.readString(log);
  }

  /** Waits for the end, asserts the exit status, and returns all that was printed. */
  public String finish(int status) throws IOException, InterruptedException {
    assertThat(process.waitFor(4, TimeUnit.MINUTES)).as(output()).isTrue();
    assertThat(process.exitValue()).as(output()).isEqualTo(status);
    return output();
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
