import static jdk.internal.org.objectweb.asm.Opcodes.*;

import java.util.List;
import jdk.internal.org.objectweb.asm.Handle;
import jdk.internal.org.objectweb.asm.Label;

/** Code that calls the program's own methods, in every way that there is. */
final class Calls {
  private static final int HIGHEST_COST = 300;

  private final Code code;
  private final Program program;

  Calls(Code code) {
    this.code = code;
    this.program = code.program;
  }

  /** A null `result` stands for any. */
  boolean canCall(Kind result) {
    return program.callees.stream().anyMatch(callee -> suits(callee, result));
  }

  private boolean suits(Callee callee, Kind result) {
    return (result == null || (callee.result() != null && callee.result().fits(result)))
        && code.cost + code.repeats * callee.cost() <= HIGHEST_COST;
  }

  /** Returns the callee. Of two, it takes the one with the longer chain below it. */
  Callee call(Kind result) {
    List<Callee> suitable = program.callees.stream().filter(callee -> suits(callee, result)).toList();
    Callee first = suitable.get(program.below(suitable.size()));
    Callee second = suitable.get(program.below(suitable.size()));
    Callee callee = first.depth() >= second.depth() ? first : second;
    call(callee);
    return callee;
  }

  void call(Callee callee) {
    code.cost += code.repeats * callee.cost();
    code.depth = Math.max(code.depth, callee.depth() + 1);
    boolean throughHandle = program.usesHandles && program.chance(25);
    if (throughHandle) {
      int tag = callee.isStatic() ? H_INVOKESTATIC : H_INVOKEVIRTUAL;
      code.ldc(new Handle(tag, program.name, callee.name(), callee.descriptor(), false), Kind.OTHER);
    }
    if (!callee.isStatic()) {
      code.expressions.push(Kind.BOX);
    }
    callee.parameters().forEach(code.expressions::push);

    int operands = callee.parameters().size() + (callee.isStatic() ? 0 : 1);
    String member = "." + callee.name() + callee.descriptor();
    if (throughHandle) {
      String receiver = callee.isStatic() ? "" : program.descriptor(Kind.BOX);
      code.invoke(INVOKEVIRTUAL,
          "java/lang/invoke/MethodHandle.invokeExact(" + receiver + callee.descriptor().substring(1),
          operands + 1, callee.result());
    } else if (callee.isStatic()) {
      code.invoke(INVOKESTATIC, program.name + member, operands, callee.result());
    } else if (program.chance(30)) {
      code.invoke(INVOKEINTERFACE, program.interfaceName() + member, operands, callee.result());
    } else {
      code.invoke(code.isInMainClass && program.chance(15) ? INVOKESPECIAL : INVOKEVIRTUAL,
          program.name + member, operands, callee.result());
    }
  }

  void callAndConsume() {
    if (call((Kind) null).result() != null) {
      code.statements.consume();
    }
  }

  void recurse() {
    Label end = new Label();
    code.invoke(INVOKESTATIC, "Shared.hasFuel()Z", 0, Kind.INT);
    code.jump(IFEQ, 1, end);
    Locals skipped = code.locals.copy();
    call(code.self);
    if (code.self.result() != null) {
      code.statements.consume();
    }
    code.locals.merge(skipped);
    code.bind(end);
  }
}
