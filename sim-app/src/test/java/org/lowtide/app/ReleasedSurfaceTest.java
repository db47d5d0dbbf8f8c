package org.lowtide.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lowtide.app.internal.cli.Main;
import org.lowtide.app.internal.metrics.Metric;
import org.lowtide.app.internal.results.Figure;
import org.lowtide.app.testing.Generated;
import org.lowtide.config.internal.config.ConfigKeys;
import org.lowtide.core.DemandEstimator;
import org.lowtide.core.Observer;
import org.lowtide.core.Strategy;
import org.lowtide.core.TrafficSource;
import org.lowtide.optimizer.internal.strategy.BuiltIn;

/**
 * Holds the product to all that programs may rest on: classes, commands, flags, config keys,
 * metrics and figures. {@code -Dupdate} adds new lines to the list. Nothing takes one out.
 */
class ReleasedSurfaceTest {
  private static final Path LIST = Path.of("src/test/resources/released.txt");

  /** Users implement these, so one more abstract method would break their programs. */
  private static final Set<Class<?>> IMPLEMENTED =
      Set.of(Strategy.class, Observer.class, TrafficSource.class, DemandEstimator.class);

  @Test
  void nothingReleasedIsGoneAndAllThatIsNewIsListed() throws IOException {
    Set<String> surface = new TreeSet<>();
    Stream.of(
            api(),
            commands(),
            ConfigKeys.all().map(key -> "key " + key),
            Metric.ALL.stream().map(metric -> "metric " + metric.sampleName()),
            Stream.of(Figure.values())
                .map(figure -> "figure " + figure.name().toLowerCase(Locale.ROOT)),
            Stream.of(BuiltIn.values()).map(row -> "strategy " + row.id()))
        .forEach(lines -> lines.forEach(surface::add));
    assertThat(surface)
        .noneMatch(line -> line.contains(".internal"))
        .containsAll(Files.readAllLines(LIST));
    Generated.matches(LIST, String.join("\n", surface) + "\n");
  }

  private static Stream<String> api() {
    Stream<String> members =
        ArchitectureTest.MAIN.stream()
            .filter(
                type ->
                    !type.getPackageName().contains(".internal")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
            .map(unit -> unit.getFullName() + ": " + unit.getReturnType().getName());
    return Stream.concat(
        members,
        IMPLEMENTED.stream()
            .map(
                type ->
                    type.getName()
                        + " needs "
                        + Stream.of(type.getMethods())
                            .filter(method -> !method.isDefault())
                            .map(method -> method.getName())
                            .sorted()
                            .toList()));
  }

  private static Stream<String> commands() {
    return Main.commandLine().getSubcommands().entrySet().stream()
        .flatMap(
            command ->
                command.getValue().getCommandSpec().optionsMap().keySet().stream()
                    .map(flag -> "command " + command.getKey() + " " + flag));
  }
}
