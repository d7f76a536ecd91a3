import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * usage: BytecodeGenerator JAR FIRST_SEED COUNT
 *
 * <p>Writes a verifiable program for each seed, for Runner to run.
 */
public final class BytecodeGenerator {
  private BytecodeGenerator() {}

  public static void main(String[] args) throws IOException {
    int first = Integer.parseInt(args[1]);
    try (var jar = new ZipOutputStream(new BufferedOutputStream(new FileOutputStream(args[0])))) {
      jar.setLevel(Deflater.NO_COMPRESSION);
      for (int seed = first; seed < first + Integer.parseInt(args[2]); seed++) {
        for (Map.Entry<String, byte[]> file : new ClassBuilder(new Program(seed)).build().entrySet()) {
          jar.putNextEntry(new ZipEntry(file.getKey() + ".class"));
          jar.write(file.getValue());
        }
      }
    }
  }
}
