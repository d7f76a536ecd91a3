// Files through java.io and java.nio.file, with the exceptions that their native code throws.
// @collect-every 500
package library;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

public class FileSystem {
  public static void main(String[] args) throws IOException {
    byte[] large = new byte[100_000];
    new Random(1).nextBytes(large);
    try (OutputStream out = new FileOutputStream("stream")) {
      out.write(large, 1, 99_999);
    }
    try (RandomAccessFile file = new RandomAccessFile("stream", "rw")) {
      file.seek(50_000);
      file.writeUTF("middle");
      file.setLength(60_000);
      file.seek(50_000);
      show("random access", file.readUTF(), file.getFilePointer(), file.length(),
          file.getChannel().lock().isValid());
    }
    InputStream in = new FileInputStream("stream");
    show("stream", in.skip(10), in.available(), in.read(), Arrays.hashCode(in.readAllBytes()), in.read());
    attemptTersely("bad range", () -> in.read(large, 99_999, 2));
    in.close();
    attempt("closed", () -> in.read());
    attempt("absent", () -> new FileInputStream("absent"));
    attempt("a folder", () -> new FileOutputStream("."));

    Path folder = Files.createDirectories(Path.of("a", "b"));
    Path text = Files.write(folder.resolve("text"), List.of("one", "two"));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("text"));
    Files.move(Files.copy(text, Path.of("copy")), Path.of("a", "moved"));
    Files.setLastModifiedTime(text, FileTime.fromMillis(86_400_000));
    Files.setPosixFilePermissions(text, PosixFilePermissions.fromString("rw-r-----"));
    show("attributes", Files.size(text), text.toFile().lastModified(),
        Files.readAllLines(folder.resolve("link")),
        PosixFilePermissions.toString(Files.getPosixFilePermissions(text)));
    try (Stream<Path> paths = Files.walk(Path.of("a"))) {
      show("tree", paths.sorted().toArray());
    }
    attemptTersely("exists", () -> Files.createFile(text));
    attemptTersely("not empty", () -> Files.delete(folder));
    attempt("no such file", () -> Files.size(Path.of("absent")));
    show("standard input", System.in.read());
  }
}
