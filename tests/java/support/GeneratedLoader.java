// A class loader for the classes of one text of assembly, which it defines on first use.
package support;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;

public class GeneratedLoader extends ClassLoader {
  private final Map<String, byte[]> classFiles;
  private final Map<String, Method> methods = new HashMap<>();

  public GeneratedLoader(String assembly) {
    this("generated", getSystemClassLoader(), assembly);
  }

  public GeneratedLoader(String name, ClassLoader parent, String assembly) {
    super(name, parent);
    classFiles = Assembler.assemble(assembly);
  }

  /** Makes more classes available. */
  public void add(String assembly) {
    classFiles.putAll(Assembler.assemble(assembly));
  }

  /** Calls the static method Class.name, and lets what it throws through. */
  public Object call(String target, Object... arguments) throws Throwable {
    if (!methods.containsKey(target)) {
      String className = target.substring(0, target.lastIndexOf('.'));
      for (Method method : loadClass(className).getDeclaredMethods()) {
        methods.put(String.join(".", className, method.getName()), method);
      }
    }
    if (!methods.containsKey(target)) {
      throw new NoSuchMethodException(target);
    }
    try {
      return methods.get(target).invoke(null, arguments);
    } catch (InvocationTargetException wrapper) {
      throw wrapper.getCause();
    }
  }

  /** Prints the result of {@link #call}, or what it throws. */
  public void attempt(String target, Object... arguments) {
    try {
      Out.show(target, arguments, call(target, arguments));
    } catch (Throwable thrown) {
      Out.show(target, arguments, thrown);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = classFiles.get(name);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }
}
