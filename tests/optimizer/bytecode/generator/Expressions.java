import static jdk.internal.org.objectweb.asm.Opcodes.*;

import java.util.List;
import jdk.internal.org.objectweb.asm.Label;
import jdk.internal.org.objectweb.asm.Type;

/** Code that pushes one value. It may run statements on the way, with operands waiting below them. */
final class Expressions {
  private static final Integer[] INTS = {0, 0, 1, 1, -1, 2, 3, 5, 31, 32, 255, -129, 70000, Integer.MIN_VALUE};
  private static final Long[] LONGS = {0L, 1L, -1L, 3L, 64L, 1L << 31, (1L << 32) + 1, Long.MIN_VALUE};
  private static final Double[] REALS = {0.0, -0.0, 1.0, 2.0, -3.0, 0.5, 3e9, Double.NaN, Double.POSITIVE_INFINITY};
  private static final Kind[] NUMBERS = {Kind.INT, Kind.LONG, Kind.FLOAT, Kind.DOUBLE};

  private final Code code;
  private final Program program;

  Expressions(Code code) {
    this.code = code;
    this.program = code.program;
  }

  void push(Kind kind) {
    if (program.chance(45) || !code.spendFuel()) {
      leaf(kind);
    } else {
      program.choose(
          Program.option("operation", 25, () -> operation(kind)),
          Program.option("call", code.calls.canCall(kind), 35, () -> code.calls.call(kind)),
          Program.option("conditional", code.mayBranch, 8, () -> conditional(kind)),
          Program.option("assignment", 6, () -> {
            push(kind);
            code.dup();
            code.statements.consume();
          }),
          Program.option("statement above", 10, () -> {
            push(kind);
            code.statements.statement();
          }),
          Program.option("field", kind != Kind.BOX && kind != Kind.INTS, 6, () -> code.memory.getField(kind)),
          Program.option("element", kind != Kind.INTS, 6, () -> code.memory.loadElement(kind)));
    }
    code.effect(1, kind); // A box may stand for an object.
  }

  void leaf(Kind kind) {
    List<Integer> slots = code.locals.readable(kind);
    if (!slots.isEmpty() && program.chance(60)) {
      code.load(slots.get(program.below(slots.size())), kind);
      return;
    }
    program.choose(
        Program.option("constant", 10, () -> constant(kind)),
        Program.option("input", 5, () -> input(kind)),
        Program.option("null", kind.isReference(), 1, () -> code.memory.sometimesNull(kind)),
        Program.option("static", 3, () -> code.memory.getStatic(kind)));
  }

  /** One that the translator knows: a number, a string, a class, or what a static final field holds. */
  void constant(Kind kind) {
    if (kind.isReference() && program.chance(3)) {
      code.op(ACONST_NULL, 0, kind);
      return;
    }
    switch (kind) {
      case INT -> code.push(program.pick(INTS));
      case LONG -> code.ldc(program.pick(LONGS), kind);
      case FLOAT -> code.ldc(program.pick(REALS).floatValue(), kind);
      case DOUBLE -> code.ldc(program.pick(REALS), kind);
      case BOX -> code.getStatic(program.name, "FINAL" + program.below(2), program.descriptor(kind), kind);
      case INTS -> code.getStatic("Shared", "ARRAY_I", "[I", kind);
      default -> program.choose(
          Program.option("string", 6, () -> code.ldc(program.pick("same", "same", "other"), kind)),
          Program.option("class", 1, () -> code.ldc(Type.getObjectType(program.className(program.below(3))), kind)),
          Program.option("known box", 2, () -> constant(Kind.BOX)),
          Program.option("record", 1, () -> {
            code.getStatic("Shared", "PAIR", "LShared$Pair;", kind);
            code.invoke(INVOKEVIRTUAL, "Shared$Pair.object()Ljava/lang/Object;", 1, kind);
          }));
    }
  }

  private void input(Kind kind) {
    if (kind == Kind.INTS) {
      code.memory.newInts();
    } else if (kind.isReference()) {
      code.invoke(INVOKESTATIC, "Shared.nextBox()LBox;", 0, kind);
      code.cast(program.name, kind);
    } else {
      code.invoke(INVOKESTATIC, "Shared.nextInt()I", 0, Kind.INT);
      convertTo(kind);
    }
  }

  private void convertTo(Kind kind) {
    int from = code.top().ordinal();
    int to = kind.ordinal();
    if (from != to) {
      code.op(I2L + 3 * from + (to > from ? to - 1 : to), 1, kind);
    }
  }

  private void conditional(Kind kind) {
    boolean isFlag = kind == Kind.INT && program.chance(40);
    int first = program.below(2);
    code.control.either(() -> arm(kind, isFlag, first), () -> arm(kind, isFlag, 1 - first));
  }

  private void arm(Kind kind, boolean isFlag, int flag) {
    if (isFlag) {
      code.push(flag);
    } else {
      push(kind);
    }
  }

  private void operation(Kind kind) {
    switch (kind) {
      case BOX, INTS -> program.choose(
          Program.option("new", 8, kind == Kind.BOX ? code.memory::newBox : code.memory::newInts),
          Program.option("cast", 2, () -> {
            push(program.chance(85) ? kind : Kind.OBJECT);
            code.cast(kind == Kind.INTS ? "[I" : program.className(program.chance(85) ? 0 : 1), kind);
          }));
      case OBJECT -> program.choose(
          Program.option("upcast", 8, () -> operation(program.pick(Kind.BOX, Kind.BOX, Kind.INTS))),
          Program.option("cast that is resolved late or never", 2, () -> {
            code.invoke(INVOKESTATIC, "Shared.nullUntilLate()Ljava/lang/Object;", 0, kind);
            code.cast(program.pick("java/lang/CharSequence", "java/io/Serializable", "java/lang/Void"), kind);
            code.cast("java/lang/Object", kind);
          }),
          Program.option("getClass", 1, () -> {
            push(kind);
            code.invoke(INVOKEVIRTUAL, "java/lang/Object.getClass()Ljava/lang/Class;", 1, kind);
          }));
      default -> program.choose(
          Program.option("binary", 12, () -> binary(kind)),
          Program.option("division", 2, () -> division(kind)),
          Program.option("negation", 1, () -> {
            push(kind);
            code.op(kind.opcode(INEG), 1, kind);
          }),
          Program.option("conversion", 3, () -> {
            push(program.pick(NUMBERS));
            convertTo(kind);
          }),
          Program.option("library", 2, () -> library(kind)),
          Program.option("int operation", kind == Kind.INT, 6, this::intOperation));
    }
  }

  private void binary(Kind kind) {
    boolean isReal = kind == Kind.FLOAT || kind == Kind.DOUBLE;
    int opcode = isReal || program.chance(60) ? program.pick(IADD, ISUB, IMUL)
        : program.pick(IAND, IOR, IXOR, ISHL, ISHR, IUSHR);
    push(kind);
    push(opcode >= ISHL && opcode <= IUSHR ? Kind.INT : kind);
    code.op(kind.opcode(opcode), 2, kind);
  }

  private void division(Kind kind) {
    push(kind);
    if (program.chance(60)) {
      input(kind); // Now and then zero.
    } else {
      push(kind);
    }
    code.newLine();
    code.op(kind.opcode(program.pick(IDIV, IREM)), 2, kind);
  }

  /** The methods that have an op of their own. */
  private void library(Kind kind) {
    String letter = program.descriptor(kind);
    String wrapper = kind == Kind.INT ? "java/lang/Integer" : "java/lang/Long";
    boolean isWhole = kind == Kind.INT || kind == Kind.LONG;
    push(kind);
    if (program.chance(30)) {
      String name = kind == Kind.DOUBLE && program.chance(50) ? "sqrt" : "abs";
      code.invoke(INVOKESTATIC, "java/lang/Math." + name + "(" + letter + ")" + letter, 1, kind);
    } else if (isWhole && program.chance(40)) {
      push(Kind.INT);
      code.invoke(INVOKESTATIC,
          wrapper + program.pick(".rotateLeft(", ".rotateRight(") + letter + "I)" + letter, 2, kind);
    } else {
      push(kind);
      code.invoke(INVOKESTATIC,
          "java/lang/Math." + program.pick("min(", "max(") + letter + letter + ")" + letter, 2, kind);
    }
  }

  private void intOperation() {
    program.choose(
        Program.option("narrowing", 2, () -> {
          push(Kind.INT);
          code.op(program.pick(I2B, I2C, I2S), 1, Kind.INT);
        }),
        Program.option("comparison", 2, () -> compare(program.pick(Kind.LONG, Kind.FLOAT, Kind.DOUBLE))),
        Program.option("instanceof", 3, this::instanceOf),
        Program.option("length", 2, () -> {
          push(Kind.INTS);
          code.newLine();
          code.op(ARRAYLENGTH, 1, Kind.INT);
        }),
        Program.option("charAt", 1, () -> {
          code.ldc(program.pick("text", "\u20acuro"), Kind.OTHER);
          code.memory.index();
          code.invoke(INVOKEVIRTUAL, "java/lang/String.charAt(I)C", 2, Kind.INT);
        }));
  }

  private void compare(Kind kind) {
    push(kind);
    push(kind);
    code.op(kind == Kind.LONG ? LCMP : (kind == Kind.FLOAT ? FCMPL : DCMPL) + program.below(2), 2, Kind.INT);
  }

  private void boxOfKnownClass() {
    if (program.chance(50)) {
      code.memory.newBox();
    } else {
      constant(Kind.BOX);
    }
  }

  private void instanceOf() {
    if (program.chance(15)) {
      code.invoke(INVOKESTATIC, "Shared.nullUntilLate()Ljava/lang/Object;", 0, Kind.OBJECT);
    } else if (code.mayBranch && program.chance(40) && code.spendFuel()) {
      code.control.either(this::boxOfKnownClass, this::boxOfKnownClass); // The paths may know different classes.
    } else {
      push(program.pick(Kind.OBJECT, Kind.BOX));
    }
    code.out.visitTypeInsn(INSTANCEOF, program.pick(program.className(program.below(4)), program.className(1),
        program.interfaceName(), "java/lang/Comparable", "[I", "[Ljava/lang/Cloneable;"));
    code.effect(1, Kind.INT);
  }

  /** Jumps to `target`, or not. */
  void condition(Label target) {
    Kind kind = program.kind();
    int test = program.below(6);
    if (program.chance(8)) {
      code.invoke(INVOKESTATIC, "Shared.isLate()Z", 0, Kind.INT); // Until then, one way is pruned.
      code.jump(IFEQ + test % 2, 1, target);
    } else if (code.calls.canCall(Kind.INT) && program.chance(30)) {
      code.calls.call(Kind.INT);
      code.jump(IFEQ + (program.chance(60) ? test % 2 : test), 1, target);
    } else if (kind.isReference()) {
      referenceCondition(kind, test % 2, target);
    } else if (kind != Kind.INT) {
      compare(kind);
      code.jump(IFEQ + test, 1, target);
    } else if (program.chance(50)) {
      push(kind);
      code.jump(IFEQ + test, 1, target);
    } else {
      push(kind);
      push(kind);
      code.jump(IF_ICMPEQ + test, 2, target);
    }
  }

  private void referenceCondition(Kind kind, int negation, Label target) {
    switch (program.below(3)) {
      case 0 -> {
        instanceOf();
        code.jump(IFEQ + negation, 1, target);
      }
      case 1 -> {
        push(kind);
        code.jump(IFNULL + negation, 1, target);
      }
      default -> {
        push(kind);
        push(kind);
        code.jump(IF_ACMPEQ + negation, 2, target);
      }
    }
  }
}
