package org.lowtide.app.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lowtide.app.testing.Cli;
import org.lowtide.app.testing.Program;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Words;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** Opens the reports in headless Chromium. */
class BrowserTest {
  private static final String ODD =
      "</script><img src=x onerror=alert(1)> \"é\" \\ {{data}} $1\nend";

  @TempDir Path folder;
  private Cli cli;
  private ChromeDriver browser;

  @BeforeEach
  void startBrowser() {
    cli = new Cli(folder).withSample();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Program.require("chromium", "chromium-browser").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Program.require("chromedriver").toFile())
                .build(),
            options);
  }

  @AfterEach
  void findNoErrorAndNoOutsideRequest() {
    if (browser != null) {
      try {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(
                browser.manage().logs().get("performance").getAll().stream()
                    .map(LogEntry::getMessage)
                    .filter(event -> event.contains("Network.requestWillBeSent")))
            .isNotEmpty()
            .noneMatch(event -> event.matches("(?s).*\"url\":\"(https?|wss?):.*"));
      } finally {
        browser.quit();
      }
    }
  }

  private String text(String id) {
    return browser.findElement(By.id(id)).getDomProperty("textContent");
  }

  @Test
  void aRunShowsItsFiguresFollowsTheSliderAndKeepsNamesAsText() {
    cli.write("cells.csv", Cli.CELLS.replace("Café", '"' + ODD.replace("\"", "\"\"") + '"'));
    JsonNode strategies =
        cli.run("out", "report={tariff_per_kwh: 100, currency: <i>€, co2_g_per_kwh: 500}");
    String first = cli.read("out/report.html");
    Cli.execute("report", folder.resolve("out")).ok();
    assertThat(cli.read("out/report.html")).isEqualTo(first);
    browser.get(folder.resolve("out/report.html").toUri().toString());

    for (String name : Json.names(strategies)) {
      double kwh = Json.number(strategies.get(name), "energy_kwh");
      assertThat(text("results"))
          .contains(
              Words.format(
                  "%s (non-causal)%.3f%.3f",
                  name, kwh, 100 * Json.number(strategies.get(name), "unmet_ratio")),
              Words.format("%.2f%.2f", 100 * kwh, kwh / 2),
              "Cost (<i>€)");
    }
    assertThat(text("answer"))
        .startsWith("search (non-causal) uses")
        .contains("than reuse1, with mean speed");
    assertThat(text("results")).doesNotContain("Promise");
    assertThat(text("status")).contains("search at 03:00");
    browser.findElement(By.id("slider")).sendKeys(org.openqa.selenium.Keys.ARROW_LEFT);
    browser.findElements(By.cssSelector("#switch button")).get(1).click();
    assertThat(text("status")).contains("reuse1 at 02:00");
    assertThat(text("map")).contains(ODD, "1e3: 6.5 Mbit/s offered");
    assertThat(browser.findElements(By.cssSelector("img, main i:not([style])"))).isEmpty();

    String whole = browser.findElement(By.id("map")).getDomProperty("innerHTML");
    browser.executeScript("document.getElementById('zoom-in').click()");
    assertThat(browser.findElement(By.id("map")).getDomProperty("innerHTML")).isNotEqualTo(whole);

    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 375, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    browser.navigate().refresh();
    assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(375);
  }

  @Test
  void aSavingThatRoundsToZeroHasNoSign() {
    cli.run("out");
    cli.write(
        "out/summary.json",
        cli.read("out/summary.json")
            .replaceFirst("(\"saving_vs_reuse1_ratio\": )[^,]*", "$1-1e-9"));
    Cli.execute("report", folder.resolve("out")).ok();
    browser.get(folder.resolve("out/report.html").toUri().toString());
    assertThat(text("results")).contains("%0.0\u00a0%").doesNotContain("-0.0");
    assertThat(browser.executeScript("return [brief(-0), fixed(-0.06, 1)]"))
        .isEqualTo(List.of("0", "-0.1"));
  }

  @Test
  void aSweepShowsItsCountsAndSavesAChartAsSvg() throws Exception {
    cli.command("sweep", "out", "sweep={seeds: 2, vary: {estimator.margin: [1, 1.5]}}").ok();
    browser.get(folder.resolve("out/report.html").toUri().toString());
    assertThat(text("counts")).contains("Of 8 runs, 8 are complete, 0 infeasible and 0 failed");
    assertThat(text("paired")).contains("search − reuse1");
    browser.findElement(By.cssSelector("figure button")).click();
    Program.await(
        "the download",
        () -> folder.resolve("energy-against-unmet-traffic.svg").toFile().length() > 0);
    assertThat(cli.read("energy-against-unmet-traffic.svg"))
        .startsWith("<svg")
        .contains("Energy (kWh)", "reuse1");
  }

  @Test
  void aSweepOverThePromiseLeadsWithItsFrontier() {
    cli.command(
            "sweep",
            "out",
            "simulation.duration=1h",
            "strategies=[sleep-only, always-on]",
            "sweep={seeds: 2, vary: {service.min_user_mbps: [17, 3]}}")
        .ok();
    browser.get(folder.resolve("out/report.html").toUri().toString());
    assertThat(browser.findElement(By.cssSelector("figure")).getDomProperty("textContent"))
        .contains(
            "Saving against always-on (%)",
            "5th percentile of user speed", "Promise kept (%)", "sleep-only (non-causal)", "17");
    assertThat(text("headlines")).contains("With service.min_user_mbps = 3, sleep-only");
    assertThat(text("means")).contains("Promise kept (%)");
  }

  @Test
  void theMapAndThePatternsCanShowOneCarrier() {
    cli.run(
        "out",
        "carriers={<b>: {}, high: {}}",
        "tiers={macro: {carriers: [<b>, high]}, pico: {carriers: high}}");
    browser.get(folder.resolve("out/report.html").toUri().toString());
    assertThat(text("carriers")).contains("<b>1", "high3", "asleep");
    assertThat(browser.findElements(By.cssSelector("#map .cell"))).hasSize(4);
    browser.findElements(By.cssSelector("#carrier-switch button")).get(1).click();
    assertThat(browser.findElements(By.cssSelector("#map .cell"))).hasSize(1);
    assertThat(text("patterns")).doesNotContain("high");
  }
}
