import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import support.OwnLoader;

/** Hands its Instrumentation to the other programs, with the tools that they share. */
public class Agent {
  static Instrumentation instrumentation;

  public static void premain(String options, Instrumentation given) {
    if ("fail".equals(options)) {
      throw new IllegalStateException("asked to fail");
    }
    instrumentation = given;
    System.out.println("premain " + options + " on " + Thread.currentThread().getName());
  }

  public static void agentmain(String options, Instrumentation given) {
    instrumentation = given;
    System.out.println("agentmain " + options);
  }

  public static void main(String[] args) {
    System.out.println("main, with an agent: " + (instrumentation != null));
  }

  /** The two texts have the same length. */
  static byte[] replace(byte[] file, String text, String replacement) {
    return new String(file, ISO_8859_1).replace(text, replacement).getBytes(ISO_8859_1);
  }

  /** Gives `target` the file of `model`, whose name is as long. */
  static void redefine(Class<?> target, Class<?> model) throws Exception {
    byte[] file = replace(OwnLoader.bytesOf(model.getName()), model.getName(), target.getName());
    instrumentation.redefineClasses(new ClassDefinition(target, file));
  }

  static ClassFileTransformer transform(String className, boolean canRetransform, UnaryOperator<byte[]> change) {
    ClassFileTransformer transformer = new ClassFileTransformer() {
      @Override
      public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] file) {
        return className.equals(name) ? change.apply(file) : null;
      }
    };
    instrumentation.addTransformer(transformer, canRetransform);
    return transformer;
  }

  /** Puts code at the start of one method. */
  static UnaryOperator<byte[]> prologue(String method, Consumer<MethodVisitor> code) {
    return file -> {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      new ClassReader(file).accept(new ClassVisitor(Opcodes.ASM8, writer) {
        @Override
        public MethodVisitor visitMethod(int flags, String name, String type, String signature, String[] thrown) {
          MethodVisitor out = super.visitMethod(flags, name, type, signature, thrown);
          return !method.equals(name.concat(type)) ? out : new MethodVisitor(Opcodes.ASM8, out) {
            @Override
            public void visitCode() {
              super.visitCode();
              code.accept(out);
            }
          };
        }
      }, 0);
      return writer.toByteArray();
    };
  }
}
