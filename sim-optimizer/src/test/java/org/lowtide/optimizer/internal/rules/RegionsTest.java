package org.lowtide.optimizer.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lowtide.core.internal.Sets;
import org.lowtide.core.internal.Vectors;
import org.lowtide.core.internal.network.Cell;
import org.lowtide.core.internal.network.CellStates;
import org.lowtide.core.internal.network.Position;
import org.lowtide.core.internal.network.RadioNetwork;
import org.lowtide.core.internal.network.Switching;
import org.lowtide.core.internal.plan.Part;
import org.lowtide.core.internal.rate.LinkModel;
import org.lowtide.core.internal.response.UncoordinatedResponse;
import org.lowtide.core.testing.Networks;
import org.lowtide.core.testing.Sketch;

/** How a large network is cut up, and what a region sees of the rest. */
class RegionsTest {
  /** Eight cells along a road, numbered from its far end. Each point lies between two. */
  private static String waves(double eastM, double northM, int turn) {
    List<Cell> cells =
        IntStream.range(0, 8)
            .mapToObj(
                b ->
                    Networks.cell(
                        "c" + b,
                        "any",
                        new Position(9000 + eastM * (7 - b), 9000 + northM * (7 - b)),
                        Networks.PICO,
                        Switching.FREE))
            .toList();
    int[][] candidates =
        IntStream.range(0, 7).mapToObj(k -> new int[] {k, k + 1}).toArray(int[][]::new);
    RadioNetwork network = Networks.of(cells, new double[7][8], LinkModel.shannon(10, false));
    return Regions.of(network, candidates, 2, turn).waves().stream()
        .map(wave -> wave.stream().map(Arrays::toString).collect(Collectors.joining()))
        .collect(Collectors.joining(" "));
  }

  @Test
  void neighboursLieInDifferentWavesAndAnotherTurnMovesTheBorders() {
    assertThat(waves(100, -1, 0)).isEqualTo("[6, 7][2, 3] [4, 5][0, 1]");
    assertThat(waves(-1, 100, 0)).isEqualTo("[6, 7][2, 3] [4, 5][0, 1]");
    assertThat(waves(100, 0, 1)).isEqualTo("[7][3, 4][0, 1] [5, 6][2]");
  }

  /**
   * The first cell's point could turn to the next two. The fourth cell is muted and half busy, so a
   * quarter of its level is noise. The third is muted too, and stays so.
   */
  @Test
  void aRegionHasItsNeighboursPointsAndHearsTheRestAsNoise() {
    RadioNetwork network =
        new Sketch()
            .cell("a", 0)
            .mutes(0.5, 0, 0)
            .cell("b", 0)
            .cell("c", 0)
            .mutes(0.5, 0, 0)
            .cell("d", 0)
            .mutes(0.5, 0, 0)
            .point(100, 10, 5, 4)
            .point(0, 60, 0, 8)
            .point(0, 0, 30, 0)
            .point(0, 0, 0, 50)
            .network();
    UncoordinatedResponse response =
        UncoordinatedResponse.to(
            network, CellStates.of(Sets.of(0, 1, 2, 3)).withMuted(Sets.of(0, 2, 3)), new double[4]);
    Part part =
        new Surroundings(response, new int[][] {{0}, {1}, {2}, {3}}, new double[] {1, 1, 1, 0.5})
            .around(Sets.of(0));
    assertThat(part.cells()).containsExactly(0, 1, 2);
    assertThat(part.points()).containsExactly(0, 1, 2);
    assertThat(Vectors.of(9, i -> part.network().snr(i / 3, i % 3)))
        .containsExactly(50, 5, 1.25, 0, 20, 0, 0, 0, 15);
  }
}
