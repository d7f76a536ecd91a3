// Var handles to fields, statics, array elements and views of bytes, for every type and kind of access.
// @collect-every 2000
package invoke;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

public class VarHandles {
  static long counter;
  final int fixed = Integer.parseInt("1");
  boolean z;
  byte b;
  char c;
  short s;
  int i;
  long j;
  float f;
  double d;
  String l;

  static void exercise(String name, Class<?> type, Object first, Object second) throws Exception {
    VarHandles o = new VarHandles();
    VarHandle field = MethodHandles.lookup().findVarHandle(VarHandles.class, name, type);
    field.setVolatile(o, first);
    show(name, field.get(o), field.compareAndSet(o, second, first),
        field.compareAndExchange(o, first, second), field.getAndSet(o, first), field.getAcquire(o));
    attempt("  add", () -> field.getAndAdd(o, second));
    attempt("  xor", () -> field.getAndBitwiseXor(o, second));
    show("  in the end", field.getOpaque(o));
  }

  public static void main(String[] args) throws Exception {
    exercise("z", boolean.class, true, false);
    exercise("b", byte.class, (byte) -1, (byte) -128);
    exercise("c", char.class, 'Ω', '!');
    exercise("s", short.class, (short) -2, (short) 300);
    exercise("i", int.class, Integer.MAX_VALUE, 5);
    exercise("j", long.class, 1L << 40, -1L);
    exercise("f", float.class, Float.NaN, 1f);
    exercise("d", double.class, -0.0, 0.0);
    exercise("l", String.class, "first", "second");

    VarHandle shared = MethodHandles.lookup().findStaticVarHandle(VarHandles.class, "counter", long.class);
    while (!shared.weakCompareAndSet(0L, 7L)) {
      Thread.onSpinWait();
    }
    show("static", (long) shared.getAndAdd(1), counter);
    attempt("exact", () -> shared.withInvokeExactBehavior().set(1));
    attempt("as a method handle", () -> shared.toMethodHandle(VarHandle.AccessMode.GET_VOLATILE).invoke());
    VarHandle fixed = MethodHandles.lookup().findVarHandle(VarHandles.class, "fixed", int.class);
    attempt("final", () -> fixed.set(new VarHandles(), 2));
    attempt("null", () -> fixed.get((VarHandles) null));

    VarHandle element = MethodHandles.arrayElementVarHandle(Object[].class);
    attempt("bounds", () -> element.get(new String[1], 1));
    attemptTersely("store check", () -> element.setVolatile(new String[1], 0, 1));

    byte[] bytes = new byte[12];
    VarHandle bigEndian = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    bigEndian.set(bytes, 3, 0x0102030405060708L);
    VarHandle inBuffer = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    show("views", bytes, (int) inBuffer.get(ByteBuffer.wrap(bytes), 5));
    attempt("misaligned", () -> bigEndian.getVolatile(bytes, 3));
  }
}
