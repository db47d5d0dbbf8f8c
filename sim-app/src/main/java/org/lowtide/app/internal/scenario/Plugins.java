package org.lowtide.app.internal.scenario;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.zip.ZipFile;
import org.lowtide.app.InputException;
import org.lowtide.config.internal.text.Words;
import org.lowtide.core.Strategy;

/** Finds users' own strategies. */
public final class Plugins {
  private static final String SERVICES = "META-INF/services/" + Strategy.class.getName();

  private Plugins() {}

  /** Returns the strategies that the jars and the class path offer as services. */
  public static List<Supplier<Strategy>> discover(List<Path> jars) {
    URL[] urls = new URL[jars.size()];
    for (int i = 0; i < urls.length; i++) {
      try (ZipFile jar = new ZipFile(jars.get(i).toFile())) {
        if (jar.getEntry(SERVICES) == null) {
          throw new InputException(jars.get(i) + ": offers no strategy: it has no " + SERVICES);
        }
        urls[i] = jars.get(i).toUri().toURL();
      } catch (IOException e) {
        throw new InputException(jars.get(i) + ": cannot be read as a jar: " + Words.cause(e));
      }
    }
    // The loader stays open, since a strategy may load classes at any time.
    return providers(new URLClassLoader(urls, Strategy.class.getClassLoader())).stream()
        .<Supplier<Strategy>>map(provider -> () -> new Plugin(provider))
        .toList();
  }

  /** Returns the strategies that a class loader offers as services. */
  public static List<Supplier<Strategy>> discover(ClassLoader loader) {
    return List.copyOf(providers(loader));
  }

  private static List<ServiceLoader.Provider<Strategy>> providers(ClassLoader loader) {
    try {
      return ServiceLoader.load(Strategy.class, loader).stream().toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("a strategy plugin cannot be loaded: " + e.getMessage());
    }
  }
}
