// A class loader that defines its own copies of some classes of the test, so that they can be unloaded.
package support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;

public class OwnLoader extends ClassLoader {
  private final Set<String> names = new HashSet<>();

  public OwnLoader(Class<?>... originals) {
    super("own", getSystemClassLoader());
    for (Class<?> original : originals) {
      names.add(original.getName());
    }
  }

  public static byte[] bytesOf(String className) {
    try (InputStream in = getSystemResourceAsStream(className.replace('.', '/').concat(".class"))) {
      return in.readAllBytes();
    } catch (IOException exception) {
      throw new UncheckedIOException(exception);
    }
  }

  public Class<?> copyOf(Class<?> original) throws ClassNotFoundException {
    return loadClass(original.getName());
  }

  public Object newCopyOf(Class<?> original) throws ReflectiveOperationException {
    return copyOf(original).getConstructor().newInstance();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!names.contains(name)) {
      return super.loadClass(name, resolve);
    }
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    byte[] bytes = bytesOf(name);
    return defineClass(name, bytes, 0, bytes.length);
  }
}
