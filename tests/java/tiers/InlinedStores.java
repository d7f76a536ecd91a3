// Inlined methods that assign their locals. The translator defers such a store in a method without branches, and
// lets a callee write its result straight into the caller's local; the two must not get in each other's way.
package tiers;

import static support.Out.show;

import java.lang.invoke.MethodHandles;
import java.math.BigInteger;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import support.Assembler;

public class InlinedStores {
  static final int TURNS = 2000;

  // Before version 53 any method may assign a final field of its class.
  static final IntSupplier HIDDEN_COUNTER = defineHidden("""
      class tiers/Counter implements java/util/function/IntSupplier version 52
      field final count I
      method getAsInt ()I
        aload 0, dup, getfield tiers/Counter.count I, iconst_1, iadd, dup_x1, putfield tiers/Counter.count I
        ireturn
      """);

  // `spin` is one block, but each turn must see what the last one stored.
  static final IntSupplier SPINNER = defineHidden("""
      class tiers/Spinner implements java/util/function/IntSupplier
      field static total I
      method static spin (I)V
        again: getstatic tiers/Spinner.total I, bipush 10, iload 0, idiv, iadd, putstatic tiers/Spinner.total I
        iconst_0, istore 0, goto again
      method getAsInt ()I
        catch start end end java/lang/ArithmeticException
        start: iconst_2, invokestatic tiers/Spinner.spin (I)V, aconst_null
        end: pop, getstatic tiers/Spinner.total I, ireturn
      """);

  static int sink;
  static String remembered;
  static String replacement = "replacement";

  static IntSupplier defineHidden(String assembly) {
    try {
      Class<?> hidden = MethodHandles.lookup().defineHiddenClass(Assembler.assembleOne(assembly), true).lookupClass();
      return (IntSupplier) hidden.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  static int halveOrTriple(int n) {
    if (n % 2 == 0) {
      return n / 2;
    }
    return 3 * n;
  }

  static String parity(int n) {
    if (n % 2 == 0) {
      return "even";
    }
    return "odd";
  }

  static String exchange(String text) {
    remembered = text;
    return replacement;
  }

  static int resultOverConstant(int n) {
    int local = 77;
    local = halveOrTriple(n);
    return local;
  }

  static int referenceOverNumber(int n) {
    {
      int number = 0x7777;
      sink += number;
    }
    String text = parity(n);
    return text.length();
  }

  static int resultOverSharedObject() {
    String first = "shared";
    String second = "shared";
    first = exchange(first);
    return first.length() * 100 + second.length();
  }

  static void sum(String label, IntUnaryOperator function) {
    long total = 0;
    for (int n = 0; n < TURNS; n++) {
      total += function.applyAsInt(n);
    }
    show(label, total);
  }

  public static void main(String[] args) {
    sum("a result over a constant", n -> resultOverConstant(n));
    sum("a reference over a number", n -> referenceOverNumber(n));
    sum("a result over a shared object", n -> resultOverSharedObject());
    sum("the same in the library", n -> BigInteger.valueOf(n).intValue());
    sum("a final field that changes", n -> HIDDEN_COUNTER.getAsInt());
    sum("a block that jumps to itself", n -> SPINNER.getAsInt());
  }
}
