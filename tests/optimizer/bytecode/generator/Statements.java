import static jdk.internal.org.objectweb.asm.Opcodes.*;

import java.util.ArrayList;
import java.util.List;

/** Code that leaves the operand stack as it found it. */
final class Statements {
  /** A form of dup: how many slots it copies, and under how many more it puts the copy. */
  private record Dup(int opcode, int copied, int skipped) {}

  private static final Dup[] DUPS = {new Dup(DUP, 1, 0), new Dup(DUP_X1, 1, 1), new Dup(DUP_X2, 1, 2),
      new Dup(DUP2, 2, 0), new Dup(DUP2_X1, 2, 1), new Dup(DUP2_X2, 2, 2)};

  private final Code code;
  private final Program program;

  Statements(Code code) {
    this.code = code;
    this.program = code.program;
  }

  void block() {
    for (int count = 1 + program.below(3); count > 0; count--) {
      statement();
    }
  }

  void statement() {
    if (!code.spendFuel()) {
      return;
    }
    List<Integer> counters = code.locals.readable(Kind.INT);
    program.choose(
        Program.option("store", 20, () -> {
          code.expressions.push(program.kind());
          consume();
        }),
        Program.option("store constant", 12, () -> {
          code.expressions.constant(program.kind());
          consume();
        }),
        Program.option("store new", 4, () -> {
          code.memory.newBox();
          consume();
        }),
        Program.option("call statement", code.calls.canCall(null), 30, code.calls::callAndConsume),
        Program.option("iinc", !counters.isEmpty(), 5,
            () -> code.out.visitIincInsn(counters.get(program.below(counters.size())), program.pick(1, -1, 300))),
        Program.option("shuffle", 8, this::shuffle),
        Program.option("putfield", 4, code.memory::putField),
        Program.option("store element", 4, code.memory::storeElement),
        Program.option("read back", 2, () -> readBack(50)),
        Program.option("stack trace", 1, () -> code.invoke(INVOKESTATIC, "Observer.seeStack()V", 0, null)),
        Program.option("recursion", code.mayBranch && code.mayLeave, 1, code.calls::recurse),
        Program.option("branch", code.mayBranch, 20, code.control::branch),
        Program.option("region", code.mayBranch && !code.stack.contains(Kind.UNBORN), 20, code.control::region));
  }

  /** Pops the top operand, mostly into a local. */
  void consume() {
    List<Integer> slots = code.locals.writable(code.top());
    int drawn = program.below(100);
    if (drawn < 72 && !slots.isEmpty()) {
      code.store(slots.get(program.below(slots.size())));
    } else if (drawn < 90) {
      code.see();
    } else if (drawn < 96) {
      code.memory.putStatic();
    } else {
      code.op(code.top().size() == 2 ? POP2 : POP, 1, null);
    }
  }

  /** Shows that share of the locals to the Observer. */
  void readBack(int percent) {
    for (int slot = 0; slot < code.locals.size(); slot++) {
      if (code.locals.at(slot) != null && program.chance(percent)) {
        code.load(slot, code.locals.at(slot));
        code.see();
      }
    }
  }

  private void shuffle() {
    int base = code.stack.size();
    for (int count = 1 + program.below(4); count > 0; count--) {
      code.expressions.push(program.kind());
    }
    for (int count = 1 + program.below(3); count > 0; count--) {
      List<Kind> operands = code.stack.subList(base, code.stack.size());
      Dup dup = program.pick(DUPS);
      int copied = valuesIn(operands, dup.copied());
      int passed = valuesIn(operands, dup.copied() + dup.skipped());
      if (valuesIn(operands, 2) == 2 && program.chance(25)) {
        operands.add(operands.remove(operands.size() - 2));
        code.out.visitInsn(SWAP);
      } else if (copied > 0 && passed > 0) {
        operands.addAll(operands.size() - passed,
            new ArrayList<>(operands.subList(operands.size() - copied, operands.size())));
        code.out.visitInsn(dup.opcode());
      }
    }
    while (code.stack.size() > base) {
      if (program.chance(50)) {
        code.see();
      } else {
        consume();
      }
    }
  }

  /** How many of the top operands make up exactly that many slots; zero if none do. */
  private static int valuesIn(List<Kind> operands, int slots) {
    int count = 0;
    for (; slots > 0 && count < operands.size(); count++) {
      slots -= operands.get(operands.size() - 1 - count).size();
    }
    return slots == 0 ? count : 0;
  }

  /** Ends the method, whatever else is on the stack. */
  void returnValue() {
    Kind result = code.self.result();
    if (result == null) {
      code.op(RETURN, 0, null);
      return;
    }
    if (result == Kind.INT && code.mayBranch && program.chance(35)) {
      code.push(program.below(3) - 1); // As a test or a comparison does.
    } else if (code.calls.canCall(result) && program.chance(25)) {
      code.calls.call(result);
    } else {
      code.expressions.push(result);
    }
    code.newLine();
    code.op(result.opcode(IRETURN), 1, null);
  }
}
