// What the JVM tells the library about itself, and the services, resources and loggers that are built on
// that.
// @flags -Dempty -Dtwice=1 -Dtwice=a=b
// @collect-every 2000
package library;

import static support.Out.attemptTersely;
import static support.Out.show;

import java.io.DataInputStream;
import java.lang.ref.Reference;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

public class Platform {
  static void log() {
    Logger logger = Logger.getLogger("library");
    logger.setUseParentHandlers(false);
    logger.addHandler(new java.util.logging.StreamHandler() {
      @Override
      public void publish(LogRecord record) {
        show("logged", record.getLevel(), record.getSourceClassName(), record.getSourceMethodName(),
            getFormatter().formatMessage(record));
      }
    });
    logger.log(Level.WARNING, "{0} left", "nothing");
    logger.fine("below the level");
    System.getLogger("library").log(System.Logger.Level.ERROR, "through System.Logger");
    Reference.reachabilityFence(logger);  // The log manager holds it, and so its handler, only weakly.
  }

  public static void main(String[] args) throws Exception {
    for (String name : List.of("java.home", "java.version", "java.class.version", "java.class.path",
        "os.name", "java.vm.specification.name", "java.vm.specification.version", "sun.boot.library.path",
        "sun.java.command", "empty", "twice")) {
      show(name, System.getProperty(name));
    }
    for (String name : List.of("java.vm.name", "java.vm.version", "java.vm.vendor", "java.library.path")) {
      show(name, System.getProperty(name) != null);
    }
    show("processors", Runtime.getRuntime().availableProcessors());
    long before = System.currentTimeMillis();
    long instant = Instant.now().toEpochMilli();
    show("the clocks agree", before <= instant, instant <= System.currentTimeMillis());

    show("boot layer", ModuleLayer.boot().modules().stream().map(Module::getName).sorted().toList());
    show("resource", Object.class.getResource("Object.class"),
        new DataInputStream(Object.class.getResourceAsStream("Object.class")).readInt());
    show("providers", java.nio.file.spi.FileSystemProvider.installedProviders().stream()
        .map(provider -> provider.getScheme()).sorted().toList());
    show("digest", HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(new byte[100])));
    attemptTersely("absent library", () -> System.loadLibrary("absent"));
    log();
  }
}
