package org.lowtide.core.internal.network;

import java.util.List;
import org.lowtide.core.Network;

/** The part of the public view of a network that follows from the lists of its parts. */
public interface Inventory extends Network {
  List<Cell> cells();

  List<TestPoint> points();

  List<Carrier> carriers();

  List<Radio> radios();

  Modes modes();

  @Override
  default int modeCount() {
    return modes().count();
  }

  @Override
  default String modeId(int mode) {
    return modes().name(mode);
  }

  @Override
  default boolean canTake(int cell, int mode) {
    return mode >= 0 && mode < modeCount() && modes().free(mode).get(cell);
  }

  @Override
  default int cellCount() {
    return cells().size();
  }

  @Override
  default int pointCount() {
    return points().size();
  }

  @Override
  default String cellId(int cell) {
    return cells().get(cell).id();
  }

  @Override
  default String pointId(int point) {
    return points().get(point).id();
  }

  @Override
  default String tier(int cell) {
    return cells().get(cell).tier();
  }

  @Override
  default double fixedPowerW(int cell) {
    return cells().get(cell).power().fixedW();
  }

  @Override
  default double loadPowerW(int cell) {
    return cells().get(cell).power().loadW();
  }

  @Override
  default double sleepPowerW(int cell) {
    return cells().get(cell).power().sleepW();
  }

  @Override
  default boolean canMute(int cell) {
    return canTake(cell, Mode.MUTED);
  }

  @Override
  default int carrierCount() {
    return carriers().size();
  }

  @Override
  default String carrierId(int carrier) {
    return carriers().get(carrier).name();
  }

  @Override
  default int carrier(int cell) {
    return cells().get(cell).mount().carrier();
  }

  @Override
  default int radioCount() {
    return radios().size();
  }

  @Override
  default int radio(int cell) {
    return cells().get(cell).mount().radio();
  }

  @Override
  default String radioId(int radio) {
    return radios().get(radio).id();
  }

  @Override
  default double radioSharedPowerW(int radio) {
    return radios().get(radio).power().fixedW();
  }

  @Override
  default double radioSleepPowerW(int radio) {
    return radios().get(radio).power().sleepW();
  }

  @Override
  default double idleRadiation(int cell) {
    return carriers().get(carrier(cell)).idleRadiation();
  }

  @Override
  default double[] cellPositionM(int cell) {
    return Position.metres(cells().get(cell).position());
  }

  @Override
  default double[] pointPositionM(int point) {
    return Position.metres(points().get(point).position());
  }

  @Override
  default String sectorId(int cell) {
    return cells().get(cell).mount().sector();
  }
}
