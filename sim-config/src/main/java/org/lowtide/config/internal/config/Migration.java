package org.lowtide.config.internal.config;

import java.util.Objects;

/** Brings a config of an earlier version up to the present one, with the meaning that it had. */
final class Migration {
  static final int LATEST = 2;

  private Migration() {}

  /** Takes a whole config. Version 1 had the paper's assumptions as its defaults. */
  static Node toLatest(Config config) {
    Node root = Objects.requireNonNull(config.node);
    Config version = config.at("version");
    ConfigCheck.check(version);
    if (version.whole() > LATEST) {
      throw version.error(
          "this release reads config versions up to " + LATEST + ". Use a newer Lowtide");
    }
    if (version.whole() == LATEST) {
      return root;
    }
    String place = version.origin().place();
    Node current = Overrides.apply(root, "version=" + LATEST, place);
    return config.at(Assumed.KEY).isSet()
        ? current
        : Overrides.apply(current, Assumed.KEY + "=" + Assumed.PAPER, place);
  }
}
