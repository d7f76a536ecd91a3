// Fails unless each opcode from 0 to 201 appears in a program of this folder: in its class files, or in the
// classes that its method assembly() describes.
// @collect-every 5000
package opcodes;

import static support.Out.show;

import java.io.File;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.BitSet;
import org.objectweb.asm.ClassReader;
import support.Assembler;

public class Coverage {
  static final int OPCODE_COUNT = 202;
  static final int IINC = 132;
  static final int TABLESWITCH = 170;
  static final int LOOKUPSWITCH = 171;
  static final int WIDE = 196;
  // The length of each instruction, twenty opcodes to a group. 0 stands for a length that varies.
  static final String LENGTHS = "11111111111111112323" + "32222211111111111111" + "11111111111111222221"
      + "11111111111111111111" + "11111111111111111111" + "11111111111111111111" + "11111111111131111111"
      + "11111111111113333333" + "33333333320011111133" + "33333553231133110433" + "55";

  static final BitSet seen = new BitSet();

  static void skip(ByteBuffer in, int count) {
    in.position(in.position() + count);
  }

  static void scanCode(ByteBuffer code) {
    while (code.hasRemaining()) {
      int opcode = code.get() & 0xff;
      seen.set(opcode);
      if (opcode == TABLESWITCH || opcode == LOOKUPSWITCH) {
        skip(code, (-code.position() & 3) + 4);  // The padding and the default.
        int lowOrCount = code.getInt();
        skip(code, opcode == TABLESWITCH ? 4 * (code.getInt() - lowOrCount + 1) : 8 * lowOrCount);
      } else if (opcode == WIDE) {
        skip(code, (code.get() & 0xff) == IINC ? 4 : 2);
      } else {
        skip(code, LENGTHS.charAt(opcode) - '1');
      }
    }
  }

  static void scanClass(byte[] bytes) {
    ClassReader reader = new ClassReader(bytes);
    char[] scratch = new char[reader.getMaxStringLength()];
    ByteBuffer in = ByteBuffer.wrap(bytes).position(reader.header + 6);
    skip(in, 2 * in.getChar());  // The interfaces.
    for (int table = 0; table < 2; table++) {  // The fields, then the methods.
      for (int members = in.getChar(); members > 0; members--) {
        skip(in, 6);
        for (int attributes = in.getChar(); attributes > 0; attributes--) {
          int start = in.position();
          if (reader.readUTF8(start, scratch).equals("Code")) {
            scanCode(in.slice(start + 14, in.getInt(start + 10)));
          }
          skip(in, 6 + in.getInt(start + 2));
        }
      }
    }
  }

  static void scanAssembly(Class<?> program) throws ReflectiveOperationException {
    for (Method method : program.getDeclaredMethods()) {
      if (method.getName().equals("assembly")) {
        Assembler.assemble((String) method.invoke(null)).values().forEach(Coverage::scanClass);
      }
    }
  }

  public static void main(String[] args) throws Exception {
    String classes = System.getProperty("java.class.path").split(File.pathSeparator)[0];
    for (File file : new File(classes, "opcodes").listFiles()) {
      String name = file.getName().replace(".class", "");
      if (!name.equals("Coverage")) {
        scanClass(Files.readAllBytes(file.toPath()));
        scanAssembly(Class.forName("opcodes.".concat(name)));
      }
    }
    show("opcodes in use", seen.cardinality());
    seen.flip(0, OPCODE_COUNT);
    if (!seen.isEmpty()) {
      throw new AssertionError("No program in opcodes/ uses the opcodes " + seen);
    }
  }
}
