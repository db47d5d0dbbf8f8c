package org.lowtide.app.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One known network, written as some operator's tool might export it. It has two sites of three
 * sectors, each with a cell of 20 Mbit/s and one of 40, and two days of counters.
 */
public final class Dialect {
  public static final int SECTORS = 6;
  private static final LocalDateTime START = LocalDateTime.of(2026, 5, 14, 0, 0);

  /** A cell in one row. */
  private record Sample(LocalDateTime time, int sector, int layer) {
    double load() {
      double wave = 0.5 - 0.5 * Math.cos((time.getHour() - 3 - sector) * Math.PI / 12);
      return 0.05 + (0.3 + 0.04 * sector + 0.1 * layer) * wave;
    }

    double mbps() {
      return load() * capacity();
    }

    double capacity() {
      return 20 + 20 * layer;
    }

    String site() {
      return sector < 3 ? "Oak" : "Elm";
    }

    int face() {
      return sector % 3 + 1;
    }

    String band() {
      return layer == 0 ? "L800" : "L2100";
    }
  }

  /** Its traffic's header is followed by the Mbit in one unit, or by minus the Mbit/s. */
  private record Language(
      String charset,
      String time,
      String cell,
      String band,
      List<String> traffic,
      List<String> load,
      String decoys) {}

  private static final String ENGLISH =
      "UL Volume (GB)|DL User Throughput (Mbps)|UL PRB Utilization (%)|Max RRC Users";
  private static final List<Language> LANGUAGES =
      List.of(
          new Language(
              "UTF-16",
              "Start Time",
              "Cell Name",
              "Band",
              List.of(
                  "DL Traffic (GB)=8000",
                  "dl_volume_mbyte=8",
                  "DL Payload [kbit]=0.001",
                  "DL Traffic (Mbps)=-1",
                  "DL Volume=8",
                  "Traffic DL kbps=-0.001"),
              List.of(
                  "DL PRB Utilization (%)=100",
                  "dl_prb_util=1", "DL PRB Utilization (%)=1", "DL PRB Used|DL PRB Available"),
              ENGLISH),
          new Language(
              "UTF-8",
              "time",
              "NRCellDU",
              "carrier",
              List.of("DRB.PdcpSduVolumeDL=1"),
              List.of("RRU.PrbTotDl=100", "RRU.PrbUsedDl|RRU.PrbAvailDl"),
              "DRB.PdcpSduVolumeUL|DRB.UEThpDl|RRU.PrbTotUl|RRC.ConnMax"),
          new Language(
              "UTF-8",
              "DATETIME",
              "EUtranCellFDD",
              "Layer",
              List.of("pmPdcpVolDlDrb=0.001"),
              List.of("pmPrbUsedDlDtch|pmPrbAvailDl"),
              "pmPdcpVolUlDrb|DL_UE_Thp_kbps|pmPrbUsedUlDtch|pmRrcConnMax"),
          new Language(
              "UTF-8",
              "Start Time",
              "Cell Name",
              "Band",
              List.of("L.Thrp.bits.DL=0.000001", "L.Thrp.bits.DL (bit)=0.000001"),
              List.of("L.ChMeas.PRB.DL.Used.Avg|L.ChMeas.PRB.DL.Avail"),
              "L.Thrp.bits.UL|User DL Avg Throughput"
                  + " (Mbit/s)|L.ChMeas.PRB.UL.Used.Avg|L.Traffic.User.Max"),
          new Language(
              "UTF-8",
              "Period start time",
              "LNCEL name",
              "Band",
              List.of("PDCP SDU Volume, DL=8"),
              List.of("E-UTRAN Avg PRB usage per TTI DL=100"),
              "PDCP SDU Volume, UL|Avg PDCP cell thp DL|E-UTRAN Avg PRB usage per TTI UL|Max act"
                  + " UEs DL"),
          new Language(
              "UTF-8",
              "Begin Time",
              "Cell Name",
              "Band",
              List.of("Cell DL PDCP SDU Volume (MB)=8"),
              List.of("DL PRB Utilization Rate=100"),
              ENGLISH),
          new Language(
              "GBK",
              "开始时间",
              "小区名称",
              "频段",
              List.of("下行流量(GB)=8000", "下行业务量(MB)=8"),
              List.of("下行PRB利用率(%)=100"),
              "上行流量(GB)|下行用户平均速率(Mbps)|上行PRB利用率(%)|最大用户数"),
          new Language(
              "windows-1251",
              "Время начала",
              "Имя соты",
              "Диапазон",
              List.of("Трафик DL (GB)=8000", "Объём данных DL (МБ)=8"),
              List.of("Загрузка PRB DL (%)=100"),
              "Трафик UL (GB)|Скорость абонента (Mbps)|Загрузка PRB UL (%)|Число абонентов"),
          new Language(
              "windows-1252",
              "Zeit",
              "Zelle",
              "Band",
              List.of("Datenmenge DL (GB)=8000"),
              List.of("PRB-Auslastung DL (%)=100"),
              "Datenmenge UL (GB)|Durchsatz DL (Mbit/s)|PRB-Auslastung UL (%)|Größte Nutzerzahl"),
          new Language(
              "windows-1252",
              "Début",
              "Cellule",
              "Bande",
              List.of("Trafic descendant (Go)=8000", "Volume descendant (Mo)=8"),
              List.of("Charge PRB DL (%)=100"),
              "Trafic montant (Go)|Débit DL (Mbit/s)|Charge PRB UL (%)|Usagers"));

  private final Random random;
  private final Language language;
  private final int minutes;
  private final String separator;
  private final boolean decimalComma;
  private final Map<String, Function<Sample, String>> columns = new LinkedHashMap<>();

  public Dialect(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    language = any(LANGUAGES);
    minutes = any(List.of(60, 60, 30));
    separator = any(List.of(",", ";", "\t", "|"));
    decimalComma = separator.equals(";") && random.nextBoolean();
    addTimes();
    addIds();
    addCounters();
    addDecoys();
  }

  /** Returns the Gbit that a sector is offered in a day. */
  public static double offeredGbit(int sector) {
    return IntStream.range(0, 48)
        .mapToDouble(i -> new Sample(START.plusHours(i / 2), sector, i % 2).mbps() * 3.6)
        .sum();
  }

  public static double meanLoad() {
    return IntStream.range(0, 48 * SECTORS)
        .mapToDouble(i -> new Sample(START.plusHours(i / 12), i / 2 % SECTORS, i % 2).load())
        .average()
        .orElseThrow();
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void addNumber(String header, ToDoubleFunction<Sample> value) {
    columns.put(
        header,
        sample ->
            new BigDecimal(value.applyAsDouble(sample), new MathContext(7))
                .toPlainString()
                .replace('.', decimalComma ? ',' : '.'));
  }

  private void addTime(String header, String pattern) {
    columns.put(
        header, sample -> DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(sample.time));
  }

  private void addTimes() {
    String pattern =
        any(
            List.of(
                "yyyy-MM-dd HH:mm:ss",
                "yyyy-MM-dd'T'HH:mm'Z'",
                "dd.MM.yyyy HH:mm",
                "M/d/yy H:mm",
                "MM/dd/yyyy h:mm a",
                "dd-MMM-yy HH:mm",
                "yyyyMMddHHmm",
                "yyyy/M/d H:mm",
                "epoch",
                "apart"));
    switch (pattern) {
      case "epoch" ->
          columns.put(language.time, sample -> "" + sample.time.toEpochSecond(ZoneOffset.UTC));
      case "apart" -> {
        addTime("Date", "dd/MM/yyyy");
        addTime(language.time, "HH:mm");
      }
      default -> addTime(language.time, pattern);
    }
  }

  private void addIds() {
    List<Function<Sample, String>> names =
        List.of(
            own -> own.site() + "_" + own.face() + "_" + own.band(),
            own -> own.site() + "-" + own.band() + "-" + own.face(),
            own -> own.band() + "_" + own.site() + "_" + (char) ('@' + own.face()),
            own -> own.site() + (own.face() + 3 * own.layer),
            own -> own.site() + (own.layer + 1) + own.face(),
            own -> own.site() + (char) ('@' + own.face()) + (own.layer + 1),
            own ->
                "eNodeB Name="
                    + own.site()
                    + ", Cell Name="
                    + own.site()
                    + "_"
                    + own.face()
                    + "_"
                    + own.band());
    int scheme = random.nextInt(names.size() + 2);
    if (scheme < names.size()) {
      columns.put(language.cell, names.get(scheme));
      return;
    }
    columns.put(language.band, Sample::band);
    if (scheme == names.size()) {
      columns.put(language.cell, own -> own.site() + (char) ('@' + own.face()));
    } else {
      columns.put("Site", Sample::site);
      columns.put("Sector", own -> "" + own.face());
    }
  }

  private void addCounters() {
    String[] traffic = any(language.traffic).split("=");
    double unit = Double.parseDouble(traffic[1]);
    addNumber(traffic[0], own -> own.mbps() * (unit < 0 ? -1 : 60 * minutes) / unit);
    String load = any(language.load);
    if (load.contains("|")) {
      addNumber(load.split("\\|")[0], own -> own.load() * own.capacity() * 2.5);
      addNumber(load.split("\\|")[1], own -> own.capacity() * 2.5);
    } else {
      addNumber(load.split("=")[0], own -> own.load() * Double.parseDouble(load.split("=")[1]));
    }
  }

  /** The uplink's volume, the speed while sending, the uplink's load and a count of users. */
  private void addDecoys() {
    List<ToDoubleFunction<Sample>> values =
        List.of(
            own -> own.mbps() * 0.05,
            own -> 1.5 * own.capacity() * (1 - own.load()),
            own -> 40 * own.load(),
            own -> Math.rint(90 * own.load()));
    String[] headers = language.decoys.split("\\|");
    for (int i = 0; i < headers.length; i++) {
      if (random.nextInt(3) > 0) {
        addNumber(headers[i], values.get(i));
      }
    }
    if (random.nextBoolean()) {
      columns.put("Integrity", own -> "100%");
    }
    if (random.nextBoolean()) {
      columns.put("CQI", own -> own.time.getHour() == 3 ? "NIL" : "" + (7 + own.face()));
    }
  }

  private String line(Stream<String> fields) {
    return fields
        .map(field -> field.contains(separator) ? '"' + field + '"' : field)
        .collect(Collectors.joining(separator, "", "\r\n"));
  }

  public byte[] export() {
    List<String> headers = new ArrayList<>(columns.keySet());
    Collections.shuffle(headers, random);
    List<Sample> rows = new ArrayList<>();
    for (int i = 0; i < 2 * SECTORS * 48 * 60 / minutes; i++) {
      rows.add(
          new Sample(
              START.plusMinutes((long) i / (2 * SECTORS) * minutes), i / 2 % SECTORS, i % 2));
    }
    if (random.nextBoolean()) {
      rows.sort(Comparator.comparingInt(own -> 2 * own.sector + own.layer));
    }
    StringBuilder text =
        new StringBuilder(random.nextInt(4) == 0 ? "Performance report\r\n\r\n" : "");
    text.append(line(headers.stream()));
    rows.forEach(
        row -> text.append(line(headers.stream().map(header -> columns.get(header).apply(row)))));
    text.append(random.nextInt(4) == 0 ? "Total " + rows.size() + " records\r\n" : "");
    return text.toString()
        .getBytes(Charset.forName(random.nextInt(3) == 0 ? "UTF-8" : language.charset));
  }
}
