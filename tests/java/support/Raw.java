// Access to sun.misc.Unsafe, and through it to an object's header.
package support;

import java.lang.reflect.Field;
import sun.misc.Unsafe;

public final class Raw {
  public static final Unsafe UNSAFE = findUnsafe();

  private Raw() {}

  public static long markWord(Object object) {
    return UNSAFE.getLongVolatile(object, 0L);
  }

  private static Unsafe findUnsafe() {
    try {
      Field field = Unsafe.class.getDeclaredField("theUnsafe");
      field.setAccessible(true);
      return (Unsafe) field.get(null);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
