import static jdk.internal.org.objectweb.asm.Opcodes.*;

import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import jdk.internal.org.objectweb.asm.ClassReader;
import jdk.internal.org.objectweb.asm.ClassVisitor;
import jdk.internal.org.objectweb.asm.ClassWriter;
import jdk.internal.org.objectweb.asm.MethodVisitor;

/**
 * An agent that ends the assumptions of translated code from deep inside a running program. It unloads a class that
 * was inlined there, or redefines the program's main class so that its methods do more and let `this` escape.
 */
public final class Disturber {
  /** Its subclasses are hidden classes, each of which replaces the last. */
  public static class Guest {
    int visit() {
      return 0;
    }
  }

  static final class OddGuest extends Guest {
    @Override
    int visit() {
      return 1;
    }
  }

  static final class EvenGuest extends Guest {
    @Override
    int visit() {
      return 2;
    }
  }

  static Object escaped;

  private static final int MOST_IN_A_PROGRAM = 4;

  private static Instrumentation instrumentation;
  private static Guest guest;
  private static int guests;
  private static int seed;
  private static int disturbances;
  private static int ticksLeft;

  private Disturber() {}

  public static void premain(String options, Instrumentation given) {
    instrumentation = given;
    System.setProperty("disturbed", "true");
  }

  static void beginProgram(int programSeed) throws Exception {
    seed = programSeed;
    disturbances = 0;
    escaped = null;
    ticksLeft = interval();
    guests = seed;
    replaceGuest();
  }

  static void tick() {
    Observer.hash += guest.visit();
    if (--ticksLeft == 0) {
      disturb();
    }
  }

  private static int interval() {
    return 300 + (seed * 31 + disturbances * 17) % 97 * 8;
  }

  private static void disturb() {
    try {
      if ((seed + disturbances) % 2 == 0) {
        replaceGuest();
      } else {
        Class<?> main = Class.forName("Seed".concat(Integer.toString(seed)), false, Disturber.class.getClassLoader());
        instrumentation.redefineClasses(new ClassDefinition(main, withPrologues(bytesOf(main))));
      }
    } catch (Exception | LinkageError failure) {
      failure.printStackTrace();
      Runtime.getRuntime().halt(1); // The program might catch an exception.
    }
    ticksLeft = ++disturbances < MOST_IN_A_PROGRAM ? interval() : -1;
  }

  private static void replaceGuest() throws Exception {
    guest = null;
    System.gc();
    byte[] bytes = bytesOf(++guests % 2 == 0 ? EvenGuest.class : OddGuest.class);
    guest = (Guest) MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass().getDeclaredConstructor()
        .newInstance();
  }

  private static byte[] bytesOf(Class<?> type) throws Exception {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(type.getName().concat(".class"))) {
      return in.readAllBytes();
    }
  }

  private static byte[] withPrologues(byte[] original) {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(original).accept(new ClassVisitor(ASM8, writer) {
      @Override
      public MethodVisitor visitMethod(int flags, String name, String descriptor, String signature, String[] thrown) {
        MethodVisitor out = new ComputedZeros(super.visitMethod(flags, name, descriptor, signature, thrown));
        return name.startsWith("<") ? out : new Prologue(out, (flags & ACC_STATIC) == 0);
      }
    }, 0);
    return writer.toByteArray();
  }

  /** When HotSpot merges the old constant pool with the new, it takes 0.0 and -0.0 for one constant. */
  private static final class ComputedZeros extends MethodVisitor {
    ComputedZeros(MethodVisitor out) {
      super(ASM8, out);
    }

    @Override
    public void visitLdcInsn(Object value) {
      boolean isFloat = value instanceof Float;
      if (!(isFloat || value instanceof Double) || ((Number) value).doubleValue() != 0) {
        super.visitLdcInsn(value);
        return;
      }
      visitInsn(isFloat ? FCONST_0 : DCONST_0);
      if (1 / ((Number) value).doubleValue() < 0) {
        visitInsn(isFloat ? FNEG : DNEG);
      }
    }
  }

  private static final class Prologue extends MethodVisitor {
    private final boolean hasThis;

    Prologue(MethodVisitor out, boolean hasThis) {
      super(ASM8, out);
      this.hasThis = hasThis;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      visitLdcInsn((long) disturbances);
      visitMethodInsn(INVOKESTATIC, "Observer", "see", "(J)V", false);
      if (hasThis) {
        visitVarInsn(ALOAD, 0);
        visitFieldInsn(PUTSTATIC, "Disturber", "escaped", "Ljava/lang/Object;");
      }
    }

    // One more local moves every frame, which a caller's old code would get wrong.
    @Override
    public void visitMaxs(int stack, int locals) {
      super.visitMaxs(Math.max(stack, 2), locals + 1);
    }
  }
}
