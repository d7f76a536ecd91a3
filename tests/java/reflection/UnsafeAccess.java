// sun.misc.Unsafe on fields, statics, arrays and memory outside the heap.
package reflection;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.io.IOException;
import java.lang.reflect.Field;
import sun.misc.Unsafe;
import support.Log;
import support.Raw;

public class UnsafeAccess {
  static final Unsafe U = Raw.UNSAFE;
  static long counter = 5;
  static Object label;

  boolean z;
  byte b;
  char c;
  short s;
  int i;
  long j;
  float f;
  double d;
  Object l;

  static class Lazy {
    static int value = Log.note(1);
  }

  static long at(String name) throws NoSuchFieldException {
    return U.objectFieldOffset(UnsafeAccess.class.getDeclaredField(name));
  }

  static void fields() throws NoSuchFieldException {
    UnsafeAccess o = new UnsafeAccess();
    U.putBoolean(o, at("z"), true);
    U.putByteVolatile(o, at("b"), (byte) -1);
    U.putChar(o, at("c"), '€');
    U.putShortVolatile(o, at("s"), (short) -2);
    U.putOrderedInt(o, at("i"), -3);
    U.putLong(o, at("j"), Long.MIN_VALUE);
    U.putFloatVolatile(o, at("f"), 0.5f);
    U.putDouble(o, at("d"), -0.25);
    U.putOrderedObject(o, at("l"), "text");
    show("written", o.z, o.b, o.c, o.s, o.i, o.j, o.f, o.d, o.l);
    show("read", U.getBooleanVolatile(o, at("z")), U.getByte(o, at("b")), U.getCharVolatile(o, at("c")),
        U.getShort(o, at("s")), U.getFloat(o, at("f")), U.getDoubleVolatile(o, at("d")),
        U.getLong(o, at("d")));
    show("atomic", U.compareAndSwapInt(o, at("i"), 3, 4), U.compareAndSwapInt(o, at("i"), -3, 4),
        U.getAndAddLong(o, at("j"), -1), U.compareAndSwapObject(o, at("l"), new String("text"), null),
        U.getAndSetObject(o, at("l"), null), o.i, o.j, o.l);

    Field field = UnsafeAccess.class.getDeclaredField("counter");
    U.getAndAddLong(U.staticFieldBase(field), U.staticFieldOffset(field), 10);
    field = UnsafeAccess.class.getDeclaredField("label");
    U.putObject(U.staticFieldBase(field), U.staticFieldOffset(field), new int[] {1});
    System.gc();
    show("statics", counter, label);
  }

  static void memory() {
    long address = U.allocateMemory(16);
    U.setMemory(address, 16, (byte) 0x81);
    U.putInt(address + 1, 0x01020304);
    address = U.reallocateMemory(address, 1 << 20);
    U.putAddress(address + 16, -2);
    show("outside", U.getLong(address), U.getByte(address), U.getChar(address + 5),
        U.getAddress(address + 16));
    byte[] bytes = new byte[8];
    U.copyMemory(null, address, bytes, Unsafe.ARRAY_BYTE_BASE_OFFSET + 1, 6);
    U.copyMemory(bytes, Unsafe.ARRAY_BYTE_BASE_OFFSET, bytes, Unsafe.ARRAY_BYTE_BASE_OFFSET + 1, 4);
    show("copied", bytes, U.getInt(bytes, Unsafe.ARRAY_BYTE_BASE_OFFSET + 3L));
    U.freeMemory(address);
    show("sizes", U.addressSize(), U.pageSize(), U.allocateMemory(0));
    attemptTersely("too much", () -> U.allocateMemory(1L << 60));
  }

  @SuppressWarnings("removal")
  public static void main(String[] args) throws Exception {
    fields();
    memory();
    U.fullFence();
    if (Runtime.version().feature() <= 21) {
      var isPending = U.getClass().getMethod("shouldBeInitialized", Class.class);
      show("before", isPending.invoke(U, Lazy.class));
      U.getClass().getMethod("ensureClassInitialized", Class.class).invoke(U, Lazy.class);
      show("after", isPending.invoke(U, Lazy.class));
      Log.flush("initialised");
    }
    attempt("throw", () -> U.throwException(new IOException("undeclared")));
  }
}
