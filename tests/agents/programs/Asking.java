import static org.objectweb.asm.Opcodes.*;
import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.jar.JarFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import support.OwnLoader;

/** usage: Asking BOOT_JAR APPLICATION_JAR. The rest of Instrumentation. */
public class Asking {
  static class Plugin {}

  static void sizes(Instrumentation tool) {
    for (Object object : List.of(new Object(), 1, 1L, "text", new byte[9], new long[3], new Object[1000])) {
      show(object.getClass().getSimpleName(), tool.getObjectSize(object));
    }
  }

  static void lists(Instrumentation tool) throws Exception {
    Runnable lambda = () -> {};
    OwnLoader loader = new OwnLoader(Plugin.class);
    Class<?> plugin = loader.copyOf(Plugin.class);
    Class<?> plugins = plugin.arrayType();
    for (Class<?> type : List.of(String.class, Asking.class, plugin, plugins, int[][].class, int.class,
        lambda.getClass())) {
      show(type.isHidden() ? "lambda" : type.getName(), List.of(tool.getAllLoadedClasses()).contains(type),
          List.of(tool.getInitiatedClasses(loader)).contains(type), tool.isModifiableClass(type));
    }
    show("supported", tool.isRedefineClassesSupported(), tool.isRetransformClassesSupported(),
        tool.isNativeMethodPrefixSupported());
  }

  static void paths(Instrumentation tool, String[] jars) throws Exception {
    attemptTersely("before", () -> Class.forName("OnBootPath"));
    tool.appendToBootstrapClassLoaderSearch(new JarFile(jars[0]));
    tool.appendToSystemClassLoaderSearch(new JarFile(jars[1]));
    attempt("boot", () -> Class.forName("OnBootPath").getClassLoader());
    attempt("application", () -> Class.forName("OnClassPath").getClassLoader().getName());
    show("from the manifest", Probe.class.getClassLoader(),
        ClassLoader.getPlatformClassLoader().getResource("Probe.class") != null);
  }

  /** Renames Adler32.update(II)I, and puts a method in its place that counts the calls. */
  static byte[] wrapNative(byte[] file) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    new ClassReader(file).accept(new ClassVisitor(ASM8, writer) {
      @Override
      public MethodVisitor visitMethod(int flags, String name, String type, String signature, String[] thrown) {
        if (!name.concat(type).equals("update(II)I")) {
          return super.visitMethod(flags, name, type, signature, thrown);
        }
        MethodVisitor wrapper = super.visitMethod(flags & ~ACC_NATIVE, name, type, signature, thrown);
        wrapper.visitMethodInsn(INVOKESTATIC, "Probe", "hit", "()V", false);
        wrapper.visitVarInsn(ILOAD, 0);
        wrapper.visitVarInsn(ILOAD, 1);
        wrapper.visitMethodInsn(INVOKESTATIC, "java/util/zip/Adler32", "wrapped_update", type, false);
        wrapper.visitInsn(IRETURN);
        wrapper.visitMaxs(0, 0);
        return super.visitMethod(flags, "wrapped_update", type, signature, thrown);
      }
    }, 0);
    return writer.toByteArray();
  }

  static void nativePrefix(Instrumentation tool) {
    ClassFileTransformer transformer = Agent.transform("java/util/zip/Adler32", false, Asking::wrapNative);
    tool.setNativeMethodPrefix(transformer, "wrapped_");
    Probe.watched = Thread.currentThread();
    var sum = new java.util.zip.Adler32();
    sum.update(7);
    show("wrapped", sum.getValue(), Probe.hits);
  }

  public static void main(String[] args) throws Exception {
    sizes(Agent.instrumentation);
    lists(Agent.instrumentation);
    paths(Agent.instrumentation, args);
    nativePrefix(Agent.instrumentation);
  }
}
