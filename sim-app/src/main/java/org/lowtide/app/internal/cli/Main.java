package org.lowtide.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Version;
import org.lowtide.config.internal.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code lowtide} command. Exit status: 0 done, 2 bad input, 1 anything else. */
@Command(
    name = "lowtide",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionText.class,
    sortOptions = false,
    description =
        "Simulates how much energy a cellular network saves by putting cells to sleep, and what"
            + " service it loses.",
    subcommands = {
      RunCommand.class,
      SolveCommand.class,
      CapacityCommand.class,
      CalibrateCommand.class,
      ControlCommand.class,
      SweepCommand.class,
      MergeCommand.class,
      CheckCommand.class,
      ReportCommand.class,
      InitCommand.class
    })
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  static final class VersionText implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"lowtide " + Version.NUMBER};
    }
  }

  private Main() {}

  public static void main(String[] args) {
    // System.out would swallow a failure to write.
    System.exit(
        execute(writer(new FileOutputStream(FileDescriptor.out)), writer(System.err), args));
  }

  /** Returns a writer that gives the same bytes under any locale. */
  public static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }

  /** Runs one command, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    return execute(new CommandLine(new Main()), out, err, args);
  }

  /** Runs any command with Lowtide's handling of errors. */
  public static int execute(CommandLine command, PrintWriter out, PrintWriter err, String... args) {
    command.setOut(out).setErr(err).setExpandAtFiles(false).setUsageHelpAutoWidth(false);
    command.setParameterExceptionHandler(
        (failure, given) -> {
          err.println("lowtide: " + failure.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(failure, err);
          err.println(
              "See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
          return BAD_INPUT;
        });
    command.setExecutionExceptionHandler((failure, line, parsed) -> report(failure, err));
    try {
      int status = command.execute(args);
      if (out.checkError()) {
        err.println("lowtide: cannot write to standard output");
        return status == 0 ? FAILED : status;
      }
      return status;
    } catch (Error failure) {
      return report(failure, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int report(Throwable failure, PrintWriter err) {
    err.println(
        "lowtide: "
            + (failure instanceof InputException
                ? Words.cause(failure).replace("\n", "\nlowtide: ")
                : Words.cause(failure)));
    err.print(Words.trace(failure));
    return failure instanceof InputException ? BAD_INPUT : FAILED;
  }
}
