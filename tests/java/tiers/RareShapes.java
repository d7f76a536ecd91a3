// Shapes of code that the random programs seldom or never have. Each guards one line of the translator or of the
// escape analysis.
package tiers;

import static support.Out.show;

import java.lang.invoke.MethodHandles;
import java.util.function.IntUnaryOperator;
import support.Assembler;

public class RareShapes {
  static final int TURNS = 2000;

  // Both arguments of `countDown` are one operand, and it assigns only the first.
  static final IntUnaryOperator ONE_OPERAND_TWICE = define("""
      class tiers/Twice implements java/util/function/IntUnaryOperator
      method static countDown (II)I
        again: iload 0, ifle done, iload 0, iconst_1, isub, istore 0, goto again
        done: iload 1, ireturn
      method applyAsInt (I)I
        iload 1, iconst_3, iand, dup, invokestatic tiers/Twice.countDown (II)I, ireturn
      """);

  // The array of one turn is still on the operand stack when the next turn makes its own.
  static final IntUnaryOperator CARRIED_ON_THE_STACK = define("""
      class tiers/Carrier implements java/util/function/IntUnaryOperator
      method applyAsInt (I)I
        iconst_0, istore 2, iconst_3, istore 3, iconst_1, newarray int
        again: iconst_1, newarray int, dup, iconst_0, iload 1, iload 3, imul, iastore
        swap, iconst_0, iaload, iload 2, iadd, istore 2
        iload 3, iconst_1, isub, dup, istore 3, ifgt again
        pop, iload 2, ireturn
      """);

  static final class Box {
    final int value;

    Box(int value) {
      this.value = value;
    }

    int one() {
      return 1;
    }
  }

  static class Dropper {
    void take(Box box) {}
  }

  static final class Keeper extends Dropper {
    @Override
    void take(Box box) {
      kept = box;
    }
  }

  static Box kept = new Box(0);
  static volatile boolean spins;
  static volatile boolean mayStop;

  static IntUnaryOperator define(String assembly) {
    try {
      Class<?> defined = MethodHandles.lookup().defineClass(Assembler.assembleOne(assembly));
      return (IntUnaryOperator) defined.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  static int callOnNull(int n) {
    Box box = n % 2 == 0 ? null : kept;
    try {
      return box == null ? box.one() : 2;
    } catch (NullPointerException e) {
      return 100;
    }
  }

  // The local holds the object neither where the block begins nor where it ends.
  static int keptByHandler(int n) {
    Box earlier = kept;
    Box box = null;
    try {
      box = new Box(n);
      n /= n - n;
      box = null;
    } catch (ArithmeticException e) {
      kept = box;
    }
    return earlier.value;
  }

  static int keptBySecondClass(int n) {
    Box earlier = kept;
    Box box = new Box(n);
    (n % 3 == 0 ? new Dropper() : new Keeper()).take(box);
    return earlier.value;
  }

  static int keptByFirstClass(int n) {
    Box earlier = kept;
    Box box = new Box(n);
    (n % 3 != 0 ? new Keeper() : new Dropper()).take(box);
    return earlier.value;
  }

  static void check(String label, IntUnaryOperator shape) {
    int checksum = 0;
    for (int n = 0; n < TURNS; n++) {
      checksum = 31 * checksum + shape.applyAsInt(n);
    }
    show(label, checksum);
  }

  // The loop ends in a conditional branch and calls nothing, so that branch is its only poll.
  static void collectBesideLoop() throws InterruptedException {
    Thread spinner = new Thread(() -> {
      int turns = 0;
      do {
        spins = ++turns > 100_000 | spins;
      } while (!mayStop);
    });
    spinner.start();
    while (!spins) {
      Thread.yield();
    }
    System.gc();
    mayStop = true;
    spinner.join();
    show("collected beside a loop", true);
  }

  public static void main(String[] args) throws InterruptedException {
    check("call on null", RareShapes::callOnNull);
    check("one operand twice", ONE_OPERAND_TWICE);
    check("carried on the stack", CARRIED_ON_THE_STACK);
    check("kept by a handler", RareShapes::keptByHandler);
    check("kept by the second class", RareShapes::keptBySecondClass);
    check("kept by the first class", RareShapes::keptByFirstClass);
    collectBesideLoop();
  }
}
