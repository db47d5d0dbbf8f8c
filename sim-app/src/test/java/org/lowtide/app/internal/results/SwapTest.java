package org.lowtide.app.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowtide.app.testing.Cli;

/** Stops the exchange of one run's files for another's before each of its moves. */
class SwapTest {
  /** Only the new run has a recommendation. */
  private static final List<String> NAMES =
      Stream.concat(Stream.of(RunFiles.RECOMMENDATION), RunFiles.NAMES.stream()).toList();

  private static Map<String, String> old;
  private static Map<String, String> fresh;

  @TempDir Path folder;
  private Cli out;
  private Path source;

  /** Nothing catches it, so nothing is mended. */
  private static final class Kill extends Error {
    private static final long serialVersionUID = 1;
  }

  @BeforeAll
  static void runTwice(@TempDir Path runs) {
    Cli cli = new Cli(runs).withSample();
    cli.run("old", "version=1", "strategies=always-on");
    cli.run("new", "version=1", "strategies=threshold");
    cli.write("new/" + RunFiles.RECOMMENDATION, Advice.HEADER);
    old = cli.files("old");
    fresh = cli.files("new");
  }

  @BeforeEach
  void layOut() throws IOException {
    out = new Cli(Files.createDirectory(folder.resolve("out")));
    source = Files.createDirectory(folder.resolve("new"));
    old.forEach(out::write);
    fresh.forEach(new Cli(source)::write);
  }

  /** One sets the old files aside, one is for each file, and one gives the old files up. */
  static IntStream moves() {
    return IntStream.range(0, NAMES.size() + 2);
  }

  private void swap(IntPredicate stops, boolean killed) throws IOException {
    AtomicInteger moves = new AtomicInteger();
    Swap.Mover mover =
        (from, to) -> {
          if (stops.test(moves.getAndIncrement())) {
            if (killed) {
              throw new Kill();
            }
            throw new IOException("no room");
          }
          Swap.ATOMIC.move(from, to);
        };
    new Swap(out.folder(), mover).bringIn(source, NAMES);
  }

  private void kill(int move) {
    assertThatThrownBy(() -> swap(at -> at == move, true)).isInstanceOf(Kill.class);
  }

  private void assertHolds(Map<String, String> files) {
    assertThat(out.files("")).isEqualTo(files);
    assertThat(out.folder().toFile().list())
        .filteredOn(name -> name.startsWith("."))
        .containsExactly(FolderLock.FILE);
  }

  @ParameterizedTest
  @MethodSource("moves")
  void aFailurePutsTheOldFilesBackAtOnce(int move) {
    assertThatThrownBy(() -> swap(at -> at == move, false)).hasMessage("no room");
    assertHolds(old);
  }

  @ParameterizedTest
  @MethodSource("moves")
  void afterAKillTheOldFilesAreWholeAndTheNextCommandPutsThemBack(int move) {
    kill(move);
    assertThat(out.files(move == 0 ? "" : Swap.PREVIOUS)).isEqualTo(old);
    if (Files.exists(out.folder().resolve(RunFiles.SUMMARY))) {
      assertThat(out.files("")).as("a folder with its marker").isIn(old, fresh);
    }
    Cli.execute("report", out.folder()).ok();
    assertHolds(old);
  }

  @ParameterizedTest
  @MethodSource("moves")
  void aKillWhileTheyArePutBackLosesNothing(int move) {
    kill(NAMES.size());
    kill(move);
    assertThatThrownBy(() -> new ResultFolder(out.folder(), NAMES, false, List.of()))
        .hasMessageContaining("already holds results");
    assertHolds(old);
  }

  @ParameterizedTest
  @MethodSource("moves")
  void aKilledFirstRunLeavesNoPartOfItself(int move) {
    old.keySet().forEach(name -> Scratch.delete(out.folder().resolve(name)));
    kill(move);
    Swap.recover(out.folder());
    assertHolds(Map.of());
  }

  @Test
  void aLastingFailureSaysWhereTheOldFilesAre() {
    assertThatThrownBy(() -> swap(at -> at > 3, false))
        .hasMessageContaining("are whole in " + out.folder().resolve(Swap.PREVIOUS));
    assertThat(out.files(Swap.PREVIOUS)).isEqualTo(old);
  }

  @Test
  void aFileThatTheUserPutThereAfterTheKillIsKept() {
    kill(3);
    out.write(RunFiles.SUMMARY, "mine");
    Cli.execute("report", out.folder()).refused("summary.json: was not written by Lowtide");
    assertThat(out.read(RunFiles.SUMMARY)).isEqualTo("mine");
  }

  @Test
  void anExchangeThatEndsLeavesTheNewFilesAloneAndHoldsTheLockMeanwhile() throws IOException {
    Swap.Mover watching =
        (from, to) -> {
          try (FileChannel other =
              FileChannel.open(out.folder().resolve(FolderLock.FILE), StandardOpenOption.WRITE)) {
            assertThatThrownBy(other::tryLock).isInstanceOf(OverlappingFileLockException.class);
          }
          Swap.ATOMIC.move(from, to);
        };
    new Swap(out.folder(), watching).bringIn(source, NAMES);
    assertHolds(fresh);
  }

  @Test
  void aLockThatCannotBeHadStopsNothing() throws IOException {
    Files.createDirectory(out.folder().resolve(FolderLock.FILE));
    swap(at -> false, false);
    assertHolds(fresh);
  }

  @Test
  void aLoneFileIsNeverAbsent() {
    Swap.Mover killed =
        (from, to) -> {
          assertThat(to).hasFileName(RunFiles.SUMMARY);
          throw new Kill();
        };
    assertThatThrownBy(
            () -> new Swap(out.folder(), killed).bringIn(source, List.of(RunFiles.SUMMARY)))
        .isInstanceOf(Kill.class);
    assertThat(out.files("")).isEqualTo(old);
  }

  @Test
  void clearingUpFollowsNoLink() throws IOException {
    Files.createSymbolicLink(source.resolve("link"), out.folder());
    Scratch.delete(source);
    assertThat(source).doesNotExist();
    assertThat(out.files("")).isEqualTo(old);
  }
}
