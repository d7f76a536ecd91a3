import static jdk.internal.org.objectweb.asm.Opcodes.*;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.org.objectweb.asm.Label;
import jdk.internal.org.objectweb.asm.MethodVisitor;

/** One method while it is written: its instructions, the types that they leave, and how much more it may do. */
final class Code {
  final Program program;
  final MethodVisitor out;
  final Callee self;
  final List<Kind> stack = new ArrayList<>();
  Locals locals;

  final Expressions expressions;
  final Memory memory;
  final Calls calls;
  final Statements statements;
  final Control control;

  /** How many more constructs it may have. */
  int fuel;
  boolean mayBranch;
  /** False for the method that calls all others, which must run to its end. */
  boolean mayLeave;
  boolean isInMainClass;
  /** How often the current instruction may run in one call. */
  int repeats = 1;
  int cost;
  int depth;

  private int line;
  private int reservedEnd;

  Code(Program program, MethodVisitor out, Callee self, int spareSlots) {
    this.program = program;
    this.out = out;
    this.self = self;
    expressions = new Expressions(this);
    memory = new Memory(this);
    calls = new Calls(this);
    statements = new Statements(this);
    control = new Control(this);
    List<Kind> arguments = new ArrayList<>(self.isStatic() ? List.of() : List.of(Kind.BOX));
    arguments.addAll(self.parameters());
    locals = new Locals(arguments.stream().mapToInt(Kind::size).sum() + spareSlots);
    reservedEnd = locals.size();
    int slot = 0;
    for (Kind kind : arguments) {
      locals.store(slot, kind);
      slot += kind.size();
    }
  }

  boolean spendFuel() {
    cost += repeats;
    return fuel-- > 0;
  }

  /** A slot that no other construct touches until it is released. */
  int reserveSlot() {
    return reservedEnd++;
  }

  void releaseSlot() {
    reservedEnd--;
  }

  Kind top() {
    return stack.get(stack.size() - 1);
  }

  /** Records what an instruction does to the stack. `result` may be null. */
  void effect(int popped, Kind result) {
    stack.subList(stack.size() - popped, stack.size()).clear();
    if (result != null) {
      stack.add(result);
    }
  }

  void op(int opcode, int popped, Kind result) {
    out.visitInsn(opcode);
    effect(popped, result);
  }

  void push(int value) {
    if (value >= -1 && value <= 5) {
      out.visitInsn(ICONST_0 + value);
    } else if (value == (short) value) {
      out.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      out.visitLdcInsn(value);
    }
    effect(0, Kind.INT);
  }

  void ldc(Object constant, Kind kind) {
    out.visitLdcInsn(constant);
    effect(0, kind);
  }

  void load(int slot, Kind kind) {
    out.visitVarInsn(kind.opcode(ILOAD), slot);
    effect(0, kind);
  }

  void store(int slot) {
    if (slot < locals.size()) {
      locals.store(slot, top());
    }
    out.visitVarInsn(top().opcode(ISTORE), slot);
    here(); // ASM gives a handler only the types that the locals have at labels.
    effect(1, null);
  }

  void dup() {
    op(top().size() == 2 ? DUP2 : DUP, 0, top());
  }

  void getStatic(String owner, String name, String descriptor, Kind kind) {
    out.visitFieldInsn(GETSTATIC, owner, name, descriptor);
    effect(0, kind);
  }

  /** `target` is a class, a dot, a name and a descriptor. */
  void invoke(int opcode, String target, int popped, Kind result) {
    int dot = target.indexOf('.');
    int parenthesis = target.indexOf('(');
    newLine();
    out.visitMethodInsn(opcode, target.substring(0, dot), target.substring(dot + 1, parenthesis),
        target.substring(parenthesis), opcode == INVOKEINTERFACE);
    effect(popped, result);
  }

  void cast(String className, Kind result) {
    newLine();
    out.visitTypeInsn(CHECKCAST, className);
    effect(1, result);
  }

  /** Shows the top operand to the Observer. */
  void see() {
    Kind kind = top().isReference() ? Kind.OBJECT : top();
    invoke(INVOKESTATIC, "Observer.see(" + program.descriptor(kind) + ")V", 1, null);
  }

  void jump(int opcode, int popped, Label target) {
    out.visitJumpInsn(opcode, target);
    effect(popped, null);
  }

  void bind(Label label) {
    out.visitLabel(label);
  }

  Label here() {
    Label label = new Label();
    bind(label);
    return label;
  }

  /** Before an instruction that can show in a stack trace. */
  void newLine() {
    out.visitLineNumber(++line, here());
  }

  void resetStack(List<Kind> kinds) {
    stack.clear();
    stack.addAll(kinds);
  }
}
