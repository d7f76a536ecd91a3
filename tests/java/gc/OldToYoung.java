// A young object that only an old one refers to survives a young collection, however the reference was
// stored.
// @flags -Xmn1m
// @variant
// @variant -XX:-UseCompressedOops
// @modes default switch fast collect parallel cms handles
package gc;

import static support.Out.show;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Arrays;
import support.Garbage;
import support.Raw;

public class OldToYoung {
  static class Holder {
    Object plain;
    volatile Object shared;
  }

  static Object global;

  static Object young(int value) {
    return new int[] {value};
  }

  static void collectTwice() {
    Garbage.untilCollection();
    Garbage.untilCollection();  // The card must stay dirty while its target stays young.
  }

  public static void main(String[] args) throws Throwable {
    Field field = Holder.class.getDeclaredField("plain");
    long offset = Raw.UNSAFE.objectFieldOffset(field);
    VarHandle element = MethodHandles.arrayElementVarHandle(Object[].class);
    for (int round = 0; round < 2; round++) {
      Holder[] holders = new Holder[6];
      Object[] spacers = new Object[holders.length];  // They put each holder on a card of its own.
      for (int i = 0; i < holders.length; i++) {
        holders[i] = new Holder();
        spacers[i] = new byte[2000];
      }
      Object[] array = new Object[5000];
      Cloneable[] checked = new Cloneable[5000];
      System.gc();

      global = young(0);
      holders[0].plain = young(1);
      holders[1].shared = young(2);
      field.set(holders[2], young(3));
      Raw.UNSAFE.putObject(holders[3], offset, young(4));
      Raw.UNSAFE.compareAndSwapObject(holders[4], offset, null, young(5));
      Raw.UNSAFE.getAndSetObject(holders[5], offset, young(6));
      array[4999] = young(7);
      Array.set(array, 1000, young(8));
      element.setRelease(array, 2000, young(9));
      Object[] source = new Object[600];
      source[0] = young(10);
      source[599] = young(11);
      System.arraycopy(source, 0, array, 3000, 600);
      System.arraycopy(new Object[] {young(12)}, 0, checked, 2500, 1);
      Arrays.fill(source, null);
      collectTwice();

      show("fields", global, holders[0].plain, holders[1].shared, holders[2].plain, holders[3].plain,
          holders[4].plain, holders[5].plain, spacers.length);
      show("elements", array[4999], array[1000], array[2000], array[3000], array[3599], checked[2500]);
    }

    Object[] tooBigForEden = new Object[400_000];
    tooBigForEden[399_999] = young(13);
    Object[] copy = tooBigForEden.clone();
    tooBigForEden[399_999] = null;
    collectTwice();
    show("cloned straight into the old generation", copy[399_999]);
  }
}
