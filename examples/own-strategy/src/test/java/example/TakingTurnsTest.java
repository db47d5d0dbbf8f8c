package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lowtide.app.Lowtide;
import org.lowtide.app.Outcome;

class TakingTurnsTest {
  @Test
  void aDayRunsThroughTheLibraryAndSearchUsesLessEnergy() {
    Map<String, Outcome> day = Lowtide.of(Path.of("day.yaml")).set("seed", "7").simulate();

    assertEquals(0, day.get("taking-turns").unmetRatio(), 1e-3);
    assertTrue(day.get("search").energyKwh() < day.get("taking-turns").energyKwh());
  }
}
