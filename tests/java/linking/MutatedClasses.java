// Seeded damage to the code of real classes is accepted or rejected as by HotSpot's verifier, and verifying a
// class that passes loads the same other classes. A third of the mutants are relabelled as version 49 or 50, for
// verification by type inference.
// For a longer run, give the arguments SEED COUNT, and jars or folders to take the classes from.
// @modes default
package linking;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import support.Assembler;

public class MutatedClasses {
  static final String[] VICTIMS = {"opcodes.Switches", "opcodes.ArrayAccess", "opcodes.Fields", "opcodes.Monitors",
      "opcodes.TypeChecks", "exceptions.Handlers", "support.Out", "support.Statement", "support.GeneratedLoader"};

  // What javac does not emit, or seldom.
  static String assembly() {
    return """
        class Finally extends java/io/FilterInputStream version 49
        field early I
        method <init> (I)V
          aload 0, iload 1, putfield Finally.early I, aload 0, iload 1, ifeq none
          new java/io/PipedInputStream, dup, invokespecial java/io/PipedInputStream.<init> ()V, goto chosen
          none: getstatic java/lang/System.in Ljava/io/InputStream;
          chosen: invokespecial java/io/FilterInputStream.<init> (Ljava/io/InputStream;)V, return
        method nested (J)Ljava/lang/Object;
          catch from to handler any
          from: aload 0, getfield java/io/FilterInputStream.in Ljava/io/InputStream;, astore 3
          to: jsr outer, aload 3, areturn
          handler: astore 4, lconst_1, lstore 1, jsr outer, aload 4, athrow
          outer: astore 5, lload 1, dup2, ladd, lstore 1, jsr inner, jsr inner, ret 5
          inner: astore 6, aload 0, invokevirtual java/lang/Object.clone ()Ljava/lang/Object;, pop, ret 6
        method static arrays (I)[Ljava/lang/Object;
          iconst_1, iconst_1, multianewarray [[I 2, iload 0, ifeq join, pop, iconst_1, anewarray java/lang/String
          join: dup, iconst_0, aaload, astore 1, areturn
        """;
  }

  // Opcodes of one length, as ranges. One of a group can take another's place.
  static final int[][] GROUPS = {{0, 15, 26, 53, 59, 131, 133, 152, 172, 177, 190, 191, 194, 195},
      {16, 16, 18, 18, 21, 25, 54, 58, 169, 169, 188, 188},
      {17, 17, 19, 20, 132, 132, 153, 168, 178, 184, 187, 187, 189, 189, 192, 193, 198, 199}};

  static final Map<String, byte[]> CLASSES = new TreeMap<>();

  record Region(String name, int start, int length) {}

  // Defines the mutant and all classes but the JDK's, so that they share their packages.
  static class Loader extends ClassLoader {
    final Set<String> asked = new TreeSet<>();

    Class<?> define(String name, byte[] bytes) {
      return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      asked.add(name);
      byte[] bytes = CLASSES.containsKey(name) ? CLASSES.get(name) : ownClass(name);
      Class<?> known = findLoadedClass(name);
      return known != null ? known : bytes != null ? define(name, bytes) : super.loadClass(name, resolve);
    }
  }

  static byte[] ownClass(String name) {
    try (InputStream in = MutatedClasses.class.getModule().getResourceAsStream(name.replace('.', '/') + ".class")) {
      return in == null || name.startsWith("java") || name.startsWith("jdk.") ? null : in.readAllBytes();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  static void addClassesOf(Path source) throws IOException {
    Path root = Files.isDirectory(source) ? source : FileSystems.newFileSystem(source).getPath("/");
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().matches("[^-]*\\.class")).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        CLASSES.put(new ClassReader(bytes).getClassName().replace('/', '.'), bytes);
      }
    }
  }

  // The parts of each Code attribute. `offset` is that of a table of attributes; returns the offset after it.
  static int findRegions(ClassReader in, int offset, List<Region> regions) {
    char[] buffer = new char[in.getMaxStringLength()];
    int count = in.readUnsignedShort(offset);
    for (offset += 2; count > 0; count--, offset += 6 + in.readInt(offset + 2)) {
      String name = in.readUTF8(offset, buffer);
      if (name.equals("StackMapTable")) {
        regions.add(new Region("frames", offset + 6, in.readInt(offset + 2)));
      } else if (name.equals("Code")) {
        Region code = new Region("code", offset + 14, in.readInt(offset + 10));
        int handlers = code.start + code.length;
        regions.addAll(List.of(code, code, code, code, new Region("maxima", offset + 6, 4)));
        if (in.readUnsignedShort(handlers) > 0) {
          regions.add(new Region("handlers", handlers + 2, 8 * in.readUnsignedShort(handlers)));
        }
        findRegions(in, handlers + 2 + 8 * in.readUnsignedShort(handlers), regions);
      }
    }
    return offset;
  }

  static List<Region> regionsOf(byte[] bytes) {
    ClassReader in = new ClassReader(bytes);
    List<Region> regions = new ArrayList<>();
    int offset = in.header + 8 + 2 * in.readUnsignedShort(in.header + 6);
    for (int fieldsThenMethods = 0; fieldsThenMethods < 2; fieldsThenMethods++) {
      int count = in.readUnsignedShort(offset);
      for (offset += 2; count > 0; count--) {
        offset = findRegions(in, offset + 6, regions);
      }
    }
    return regions;
  }

  static int similarOpcode(int opcode, Random random) {
    for (int[] group : GROUPS) {
      List<Integer> members = new ArrayList<>();
      for (int range = 0; range < group.length; range += 2) {
        for (int member = group[range]; member <= group[range + 1]; member++) {
          members.add(member);
        }
      }
      if (members.contains(opcode)) {
        return members.get(random.nextInt(members.size()));
      }
    }
    return 0;
  }

  // Returns what it did.
  static String mutate(byte[] bytes, List<Region> regions, Random random) {
    Region region = regions.get(random.nextInt(regions.size()));
    int offset = region.start + random.nextInt(region.length);
    int old = bytes[offset] & 0xff;
    bytes[offset] = (byte) switch (random.nextInt(5)) {
      case 0 -> random.nextInt(256);
      case 1 -> similarOpcode(old, random);
      case 2 -> bytes[region.start + random.nextInt(region.length)];
      default -> old + (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(3));
    };
    return region.name + "+" + (offset - region.start) + " (byte " + offset + ") " + old + " to " + (bytes[offset] & 0xff);
  }

  static String outcome(String name, byte[] bytes, boolean showsLoading) {
    Loader loader = new Loader();
    try {
      loader.define(name, bytes).getFields();  // Links it.
      return showsLoading ? "passes, loading " + loader.asked : "passes";
    } catch (LinkageError error) {
      return error.getClass().getSimpleName();
    }
  }

  public static void main(String[] arguments) throws IOException {
    Random random = new Random(arguments.length > 0 ? Long.parseLong(arguments[0]) : 1);
    int count = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1500;
    for (int index = 2; index < arguments.length; index++) {
      addClassesOf(Path.of(arguments[index]));
    }
    if (CLASSES.isEmpty()) {
      CLASSES.putAll(Assembler.assemble(assembly()));
      Stream.of(VICTIMS).forEach(name -> CLASSES.put(name, ownClass(name)));
    }
    List<String> names = CLASSES.keySet().stream().filter(name -> !regionsOf(CLASSES.get(name)).isEmpty()).toList();
    for (; count > 0; count--) {
      String name = names.get(random.nextInt(names.size()));
      byte[] bytes = CLASSES.get(name).clone();
      String change = mutate(bytes, regionsOf(bytes), random);
      ByteBuffer header = ByteBuffer.wrap(bytes);
      if (random.nextInt(3) == 0) {
        header.putShort(6, (short) (random.nextInt(4) == 0 ? 50 : 49));
      }
      int version = header.getShort(6);
      System.out.println(name + " " + version + " " + change + ": " + outcome(name, bytes, version > 50));
    }
  }
}
