// Compression and checksums, whose native code works on pinned arrays, and classes and services loaded from a
// jar.
// @collect-every 500
package library;

import static support.Out.attempt;
import static support.Out.show;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.IntSupplier;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import support.Assembler;

public class Archives {
  static void compress() throws IOException {
    byte[] text = "the quick brown fox ".repeat(3000).getBytes();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text);
    }
    byte[] unpacked = new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray())).readAllBytes();
    show("gzip", packed.size() < 1000, Arrays.equals(text, unpacked));
    for (Checksum checksum : List.of(new CRC32(), new Adler32(), new CRC32C())) {
      checksum.update(text, 3, 5000);
      checksum.update(ByteBuffer.allocateDirect(100));
      show(checksum.getClass().getSimpleName(), checksum.getValue());
    }
    attempt("corrupt", () -> new InflaterInputStream(new ByteArrayInputStream(text)).read());
  }

  static void writeJar(File file) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, "4.5");
    try (JarOutputStream jar = new JarOutputStream(new FileOutputStream(file), manifest)) {
      jar.putNextEntry(new ZipEntry("plugin/Answer.class"));
      jar.write(Assembler.assembleOne("""
          class plugin/Answer implements java/util/function/IntSupplier
          method getAsInt ()I, bipush 42, ireturn
          """));
      jar.putNextEntry(new ZipEntry("META-INF/services/java.util.function.IntSupplier"));
      jar.write("plugin.Answer\n".getBytes());
    }
  }

  public static void main(String[] args) throws Exception {
    compress();
    File file = new File("plugin.jar");
    writeJar(file);
    try (ZipFile zip = new ZipFile(file)) {
      show("entries", zip.stream().toArray());
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {file.toURI().toURL()})) {
      for (IntSupplier service : ServiceLoader.load(IntSupplier.class, loader)) {
        show("service", service.getClass(), service.getAsInt(),
            service.getClass().getPackage().getImplementationVersion());
      }
    }
    attempt("not a zip", () -> new ZipFile(Files.writeString(Path.of("text"), "x".repeat(100)).toFile()));
  }
}
