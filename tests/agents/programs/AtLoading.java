import static org.objectweb.asm.Opcodes.*;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.lang.instrument.ClassFileTransformer;
import java.lang.invoke.MethodHandles;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import support.OwnLoader;

/** Transformers see each class as it is loaded. */
public class AtLoading {
  static class Greeting {
    static String text() {
      return "hello 0";
    }
  }

  static class Untouched {}

  static class Garbled {}

  static class Unverifiable {
    static void run() {}
  }

  static class Seen {}

  static class Unseen {}

  static void order() throws Exception {
    ClassFileTransformer last = Agent.transform("AtLoading$Greeting", true, file -> Agent.replace(file, "o 1", "o 2"));
    Agent.transform("AtLoading$Greeting", false, file -> Agent.replace(file, "o 0", "o 1"));
    show("both", Greeting.text());
    Agent.instrumentation.removeTransformer(last);
    Agent.instrumentation.retransformClasses(Greeting.class);
    show("without the retransformer", Greeting.text());
  }

  static void failures() {
    Agent.transform("AtLoading$Untouched", false, file -> {
      throw new IllegalStateException();
    });
    Agent.transform("AtLoading$Garbled", false, file -> new byte[] {1, 2, 3});
    Agent.transform("AtLoading$Unverifiable", false, Agent.prologue("run()V", code -> {
      code.visitInsn(ICONST_0);
      code.visitInsn(ARRAYLENGTH);
      code.visitInsn(POP);
    }));
    attemptTersely("a transformer that throws", () -> new Untouched());
    attemptTersely("bytes that are no class", () -> new Garbled());
    attemptTersely("bytes that do not verify", () -> Unverifiable.run());
  }

  static void arguments() throws Exception {
    List<Object> seen = new ArrayList<>();
    Agent.instrumentation.addTransformer(new ClassFileTransformer() {
      @Override
      public byte[] transform(Module module, ClassLoader loader, String name, Class<?> old, ProtectionDomain domain,
          byte[] file) {
        if (name.endsWith("een") || name.equals("java/sql/Date") || name.equals("java/util/zip/Adler32")) {
          seen.add(name);
          seen.add(module.getName());
          seen.add(loader == null ? null : loader.getName());
          seen.add(old);
          seen.add(domain != null);
        }
        return null;
      }
    });
    new Seen();
    new java.sql.Date(0);
    new java.util.zip.Adler32();
    MethodHandles.lookup().defineHiddenClass(OwnLoader.bytesOf("AtLoading$Unseen"), true);
    show("seen", seen);
  }

  /** The method has an intrinsic, and its module does not read that of Probe. */
  static void library() {
    Agent.transform("java/math/BigInteger", false,
        Agent.prologue("multiplyToLen([II[II[I)[I", code -> code.visitMethodInsn(INVOKESTATIC, "Probe", "hit", "()V", false))
            .andThen(Agent.prologue("implMultiplyToLen([II[II[I)[I",
                code -> code.visitMethodInsn(INVOKESTATIC, "Probe", "hit", "()V", false)))::apply);
    Probe.watched = Thread.currentThread();
    java.math.BigInteger big = java.math.BigInteger.ONE.shiftLeft(100);
    show("product", big.multiply(big.add(java.math.BigInteger.TEN)).bitLength(), "hits", Probe.hits);
  }

  public static void main(String[] args) throws Exception {
    order();
    failures();
    arguments();
    library();
  }
}
