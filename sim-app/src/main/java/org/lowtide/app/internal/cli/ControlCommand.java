package org.lowtide.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import org.lowtide.app.internal.control.Protocol;
import org.lowtide.app.internal.scenario.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lowtide control}. */
@Command(
    name = "control",
    description = "Lets a program drive runs, by lines of JSON on standard input and output.")
final class ControlCommand extends Subcommand {
  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private ThreadOptions threads = new ThreadOptions();

  @Option(
      names = "--parent",
      paramLabel = "PID",
      description = "Ends when this process does. The end of the input ends it too.")
  private long parent;

  @Override
  public Integer call() throws IOException {
    if (parent > 0) {
      Thread watchdog =
          new Thread(
              () -> {
                ProcessHandle.of(parent).ifPresent(own -> own.onExit().join());
                System.exit(Main.FAILED);
              },
              "lowtide-parent");
      watchdog.setDaemon(true);
      watchdog.start();
    }
    // Where the launcher can, it gives the answers a stream of their own, on which Java prints
    // nothing.
    String own = System.getProperty("lowtide.answers");
    PrintWriter answers = own == null ? out() : Main.writer(new FileOutputStream(own));
    // What a plugin prints must not pass for an answer.
    System.setOut(System.err);
    try (Protocol protocol =
        new Protocol(config.load(err()), Plugins.discover(config.plugins), threads.count())) {
      answers.println(protocol.greeting());
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = in.readLine();
          line != null && !answers.checkError();
          line = in.readLine()) {
        answers.println(protocol.answer(line));
      }
    }
    return 0;
  }
}
