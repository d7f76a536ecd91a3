import static jdk.internal.org.objectweb.asm.Opcodes.*;

import java.util.Arrays;
import java.util.List;
import jdk.internal.org.objectweb.asm.Label;

/** Statements that jump: in the shapes that javac emits, and in those that only other compilers do. */
final class Control {
  private static final int TURNS = 3;
  private static final int MOST_REPEATS = 81; // Of code that gets a further loop. Ten nested ones take minutes.

  private final Code code;
  private final Program program;
  private int guardedDepth; // HotSpot's old verifier refuses some mixtures of subroutines and handlers.
  private boolean isInSubroutine;
  private int locksHeld; // HotSpot blames an earlier instruction for a return with a lock held, so none is made.

  Control(Code code) {
    this.code = code;
    this.program = code.program;
  }

  // Forward jumps. The paths may leave different types in a local.

  void branch() {
    program.choose(
        Program.option("if", 6, () -> either(code.statements::block, null)),
        Program.option("if else", 4, () -> either(code.statements::block, code.statements::block)),
        Program.option("early return", code.mayLeave && locksHeld == 0, 10, () -> leaveIf(() -> {
          code.statements.readBack(30);
          code.statements.returnValue();
        })),
        Program.option("throw", code.mayLeave, 1, () -> leaveIf(this::throwNew)),
        Program.option("switch", 2, this::select));
  }

  /** `otherwise` may be null. */
  void either(Runnable then, Runnable otherwise) {
    Label second = new Label();
    Label end = otherwise == null ? second : new Label();
    code.expressions.condition(second);
    List<Kind> stack = List.copyOf(code.stack);
    Locals other = code.locals.copy();
    then.run();
    if (otherwise != null) {
      code.jump(GOTO, 0, end);
      code.bind(second);
      Locals afterThen = code.locals;
      code.locals = other;
      code.resetStack(stack);
      otherwise.run();
      other = afterThen;
    }
    code.locals.merge(other);
    code.bind(end);
  }

  private void leaveIf(Runnable leave) {
    Label stay = new Label();
    code.expressions.condition(stay);
    Locals before = code.locals.copy();
    leave.run();
    code.locals = before;
    code.bind(stay);
  }

  private void throwNew() {
    code.out.visitTypeInsn(NEW, "java/lang/IllegalStateException");
    code.out.visitInsn(DUP);
    code.invoke(INVOKESPECIAL, "java/lang/IllegalStateException.<init>()V", 0, null);
    code.out.visitInsn(ATHROW);
  }

  private void select() {
    Label[] cases = {new Label(), new Label(), new Label()};
    Label end = new Label();
    code.expressions.push(Kind.INT);
    if (program.chance(50)) {
      int low = program.below(4) - 2;
      code.out.visitTableSwitchInsn(low, low + 2, end, cases);
    } else {
      code.out.visitLookupSwitchInsn(end,
          new int[] {program.pick(Integer.MIN_VALUE, -1), program.below(2), program.pick(2, 255)}, cases);
    }
    code.effect(1, null);
    Locals atSwitch = code.locals.copy();
    Locals atEnd = code.locals.copy();
    for (Label label : cases) {
      code.locals.merge(atSwitch);
      code.bind(label);
      code.statements.statement();
      if (program.chance(70)) {
        atEnd.merge(code.locals);
        code.jump(GOTO, 0, end);
        code.locals = atSwitch.copy();
      }
    }
    code.locals.merge(atEnd);
    code.bind(end);
  }

  // Regions, into which control can come from anywhere inside. What is readable before one keeps its type.

  void region() {
    if (code.locals.size() > 0) {
      code.locals.forget(program.below(code.locals.size()));
    }
    Locals before = code.locals;
    Locals fixed = before.fixed();
    Runnable body = () -> {
      code.locals = fixed.copy();
      code.statements.block();
      code.statements.readBack(20);
      code.locals = fixed.copy();
    };
    code.locals = fixed.copy();
    boolean mayGuard = !isInSubroutine;
    program.choose(
        Program.option("loop", 10, code.repeats <= MOST_REPEATS ? () -> loop(body) : body),
        Program.option("blocks out of order", 2, () -> outOfOrder(body)),
        Program.option("try", mayGuard && !code.stack.contains(Kind.OTHER), 8, () -> guard(body, body)),
        Program.option("monitor", mayGuard, 2, () -> lock(body)),
        Program.option("subroutine", program.isOld && mayGuard && guardedDepth == 0, 2, () -> subroutine(body)));
    code.locals = before;
  }

  private void loop(Runnable body) {
    int counter = code.reserveSlot();
    code.push(1 + program.below(TURNS));
    code.repeats *= TURNS;
    if (program.chance(15)) {
      loopOnOperand(body);
    } else {
      code.store(counter);
      program.choose(
          Program.option("test at the top", 4, () -> testAtTop(counter, body)),
          Program.option("test at the bottom", 4, () -> testAtBottom(counter, body)),
          Program.option("irreducible", 3, () -> irreducible(counter, body)));
    }
    code.repeats /= TURNS;
    code.releaseSlot();
  }

  private void testAtTop(int counter, Runnable body) {
    Label end = new Label();
    Label head = code.here();
    code.load(counter, Kind.INT);
    if (program.chance(40)) {
      code.effect(1, Kind.OTHER); // A handler would push a constant in its place, and the loop would never end.
      code.statements.statement(); // The translator repeats a short test at the bottom.
    }
    code.jump(IFLE, 1, end);
    body.run();
    code.out.visitIincInsn(counter, -1);
    code.jump(GOTO, 0, head);
    code.bind(end);
  }

  private void testAtBottom(int counter, Runnable body) {
    Label test = new Label();
    if (program.chance(50)) {
      code.jump(GOTO, 0, test);
    }
    Label head = code.here();
    body.run();
    code.bind(test);
    repeat(counter, head);
  }

  /** A loop with two ways in. */
  private void irreducible(int counter, Runnable body) {
    Label middle = new Label();
    code.expressions.condition(middle);
    Label head = code.here();
    body.run();
    code.bind(middle);
    body.run();
    repeat(counter, head);
  }

  private void repeat(int counter, Label head) {
    code.out.visitIincInsn(counter, -1);
    code.load(counter, Kind.INT);
    if (program.chance(80)) {
      code.jump(IFGE, 1, head);
      return;
    }
    Label end = new Label();
    Label[] cases = new Label[TURNS];
    Arrays.fill(cases, head);
    code.out.visitTableSwitchInsn(0, TURNS - 1, end, cases);
    code.effect(1, null);
    code.bind(end);
  }

  private void loopOnOperand(Runnable body) {
    code.effect(1, Kind.OTHER);
    Label head = code.here();
    body.run();
    code.push(1);
    code.op(ISUB, 2, Kind.INT);
    code.dup();
    code.jump(IFGT, 1, head);
    code.op(POP, 1, null);
  }

  /** A backward jump that is no loop. */
  private void outOfOrder(Runnable body) {
    Label first = new Label();
    Label end = new Label();
    code.jump(GOTO, 0, first);
    Label second = code.here();
    body.run();
    code.jump(GOTO, 0, end);
    code.bind(first);
    body.run();
    code.jump(GOTO, 0, second);
    code.bind(end);
  }

  /** The handler finds the operands gone, and pushes others of their types. The locals must be fixed. */
  void guard(Runnable body, Runnable recovery) {
    Label end = new Label();
    Locals before = code.locals.copy();
    List<Kind> operands = List.copyOf(code.stack);
    Label handler = cover(body,
        code.mayLeave ? program.pick("java/lang/RuntimeException", null, "java/lang/NullPointerException") : null);
    code.jump(GOTO, 0, end);
    code.bind(handler);
    code.locals = before;
    code.resetStack(List.of(Kind.OTHER));
    code.invoke(INVOKESTATIC, "Observer.seeThrown(Ljava/lang/Throwable;)V", 1, null);
    code.statements.readBack(80);
    recovery.run();
    operands.forEach(code.expressions::constant);
    code.resetStack(operands);
    code.bind(end);
  }

  /** Returns the label of the handler, which the caller binds. */
  private Label cover(Runnable body, String caught) {
    Label handler = new Label();
    Label start = code.here();
    code.out.visitInsn(NOP);
    guardedDepth++;
    body.run();
    guardedDepth--;
    code.out.visitTryCatchBlock(start, code.here(), handler, caught);
    return handler;
  }

  private void lock(Runnable body) {
    int slot = code.reserveSlot();
    Label end = new Label();
    code.expressions.push(program.pick(Kind.BOX, Kind.OBJECT));
    code.dup();
    code.store(slot);
    code.newLine();
    code.op(MONITORENTER, 1, null);
    locksHeld++;
    Label handler = cover(body, null);
    locksHeld--;
    unlock(slot);
    code.jump(GOTO, 0, end);
    code.bind(handler);
    unlock(slot);
    code.out.visitInsn(ATHROW);
    code.bind(end);
    code.load(slot, Kind.OBJECT);
    code.invoke(INVOKESTATIC, "java/lang/Thread.holdsLock(Ljava/lang/Object;)Z", 1, Kind.INT);
    code.see();
    code.releaseSlot();
  }

  private void unlock(int slot) {
    code.load(slot, Kind.OBJECT);
    code.op(MONITOREXIT, 1, null);
  }

  /** Two callers keep values of different types in one local, which the subroutine leaves alone. */
  private void subroutine(Runnable body) {
    int kept = code.reserveSlot();
    int returnAddress = code.reserveSlot();
    Label start = new Label();
    Label end = new Label();
    isInSubroutine = true;
    for (Kind kind : List.of(Kind.BOX, Kind.INT)) {
      code.expressions.leaf(kind);
      code.store(kept);
      code.jump(JSR, 0, start);
      code.load(kept, kind);
      code.see();
    }
    code.jump(GOTO, 0, end);
    code.bind(start);
    code.out.visitVarInsn(ASTORE, returnAddress);
    code.repeats *= 2;
    body.run();
    code.repeats /= 2;
    code.out.visitVarInsn(RET, returnAddress);
    code.bind(end);
    isInSubroutine = false;
    code.releaseSlot();
    code.releaseSlot();
  }
}
