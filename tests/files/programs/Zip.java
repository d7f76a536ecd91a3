import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Zip JAR [ENTRY FILE]...: unlike the jar tool, it keeps the entries' order and leaves manifests alone. */
public class Zip {
  public static void main(String[] arguments) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
      for (int index = 1; index < arguments.length; index += 2) {
        zip.putNextEntry(new ZipEntry(arguments[index]));
        Files.copy(Path.of(arguments[index + 1]), zip);
      }
    }
  }
}
