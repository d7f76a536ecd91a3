import java.io.IOException;
import java.nio.file.Path;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Recording;
import jdk.jfr.ValueDescriptor;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import jdk.jfr.consumer.RecordingStream;

/** Uses JFR's API in the way that the first argument names. */
public class Recorder {
  static class Sale extends Event {
    int price = 42;
  }

  public static void main(String[] arguments) throws IOException {
    Path file = Path.of("sales.jfr");
    switch (arguments[0]) {
      case "commit" -> {
        FlightRecorder.register(Sale.class);
        new Sale().commit();
        System.out.println("available " + FlightRecorder.isAvailable() + ", enabled " + new Sale().isEnabled());
      }
      case "record" -> {
        try (Recording recording = new Recording()) {
          recording.start();
          new Sale().commit();
          recording.dump(file);
        }
      }
      case "read" -> {
        for (RecordedEvent event : RecordingFile.readAllEvents(file)) {
          System.out.println(event.getEventType().getName() + " " + event.getInt("price"));
        }
      }
      case "stream" -> new RecordingStream().close();
      case "type" -> EventType.getEventType(Sale.class);
      default -> new ValueDescriptor(int.class, "price");
    }
  }
}
