// Writes the classes of the assembly in its argument below the current folder.
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import support.Assembler;

public class Assemble {
  public static void main(String[] arguments) throws IOException {
    for (Map.Entry<String, byte[]> entry : Assembler.assemble(arguments[0]).entrySet()) {
      Path file = Path.of(".", entry.getKey().replace('.', '/') + ".class");
      Files.createDirectories(file.getParent());
      Files.write(file, entry.getValue());
    }
  }
}
