// Field offsets and array geometry are HotSpot's, with and without compressed references and class pointers.
// @variant -XX:+UseCompressedOops -XX:+UseCompressedClassPointers
// @variant -XX:-UseCompressedOops -XX:+UseCompressedClassPointers
// @variant -XX:+UseCompressedOops -XX:-UseCompressedClassPointers
// @variant -XX:-UseCompressedOops -XX:-UseCompressedClassPointers
package objects;

import static support.Out.show;

import java.lang.ref.SoftReference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import sun.misc.Unsafe;
import support.Raw;

public class FieldLayout {
  static class Mixed {
    byte b;
    Object first;
    long j;
    boolean z;
    char c;
    double d;
    Object second;
    int i;
    short s;
    float f;
  }

  static class OneLong {
    long j;
  }

  static class FillsParentsHole extends OneLong {
    byte b;
    short s;
    int i;
    Object l;
  }

  static class OneByte {
    byte b;
  }

  static class Empty extends OneByte {}

  static class LeavesHoles extends Empty {
    Object l;
    long j;
  }

  static class FillsGrandparentsHoles extends LeavesHoles {
    byte x;
    char c;
    byte y;
    Object m;
    int i;
  }

  class Inner {
    int i;
  }

  static void showLayout(Class<?> type) {
    List<Object> offsets = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          offsets.add(field.getName());
          offsets.add(Raw.UNSAFE.objectFieldOffset(field));
        }
      }
    }
    show(type.getName(), offsets);
  }

  public static void main(String[] args) {
    List.of(Mixed.class, FillsParentsHole.class, FillsGrandparentsHoles.class, Inner.class, Long.class,
        LinkedHashMap.class, ConcurrentHashMap.class, BigDecimal.class, Exception.class, SoftReference.class)
        .forEach(FieldLayout::showLayout);
    for (Class<?> element : List.of(boolean.class, byte.class, char.class, short.class, int.class,
        float.class, long.class, double.class, Object.class, int[].class)) {
      Class<?> array = element.arrayType();
      show(array.getName(), Raw.UNSAFE.arrayBaseOffset(array), Raw.UNSAFE.arrayIndexScale(array));
    }
    long lengthOffset = Unsafe.ARRAY_INT_BASE_OFFSET == 16 ? 12 : 16;
    show("length in the header", Raw.UNSAFE.getInt(new byte[77], lengthOffset));

    Mixed mixed = new Mixed();
    mixed.first = new int[] {1};
    mixed.second = new Object[] {mixed.first, "two"};
    System.gc();
    show("after a collection", mixed.first, mixed.second);
  }
}
