// Assembles the instructions of one method. They have their names from JVMS 6.5, and these operands:
//
//   iload 3                                 the short or the wide form is chosen by the number
//   getfield Owner.name DESCRIPTOR
//   invokestatic [interface] Owner.name DESCRIPTOR
//   invokedynamic NAME DESCRIPTOR BOOTSTRAP [CONSTANT...]
//   ldc CONSTANT                            see Constants; also stands for ldc_w and ldc2_w
//   lookupswitch DEFAULT [KEY LABEL]...
//   tableswitch LOW DEFAULT LABEL...
//   LABEL:                                  may stand before an instruction
//   catch FROM TO HANDLER CLASS|any
//   line NUMBER
package support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

final class CodeAssembler {
  // ASM writes these two when asked, but has no public name for them.
  private static final int GOTO_W = 200;
  private static final int JSR_W = 201;
  private static final Map<String, Integer> OPCODES = new HashMap<>(Map.of("goto_w", GOTO_W, "jsr_w", JSR_W));

  private final MethodVisitor method;
  private final Map<String, Label> labels = new HashMap<>();

  CodeAssembler(MethodVisitor method) {
    this.method = method;
    method.visitCode();
  }

  void add(String name, Statement operands) {
    if (name.endsWith(":")) {
      method.visitLabel(label(name.substring(0, name.length() - 1)));
      if (operands.hasNext()) {
        add(operands.next(), operands);
      }
      return;
    }
    switch (name) {
      case "catch" -> method.visitTryCatchBlock(label(operands.next()), label(operands.next()),
          label(operands.next()), operands.accept("any") ? null : operands.next());
      case "line" -> {
        Label here = new Label();
        method.visitLabel(here);
        method.visitLineNumber(operands.nextInt(), here);
      }
      case "ldc" -> method.visitLdcInsn(Constants.parse(operands));
      case "iinc" -> method.visitIincInsn(operands.nextInt(), operands.nextInt());
      case "bipush", "sipush" -> method.visitIntInsn(opcode(name, operands), operands.nextInt());
      case "newarray" ->
          method.visitIntInsn(Opcodes.NEWARRAY, Statement.asmConstant("t_".concat(operands.next())));
      case "new", "anewarray", "checkcast", "instanceof" ->
          method.visitTypeInsn(opcode(name, operands), operands.next());
      case "multianewarray" -> method.visitMultiANewArrayInsn(operands.next(), operands.nextInt());
      case "iload", "lload", "fload", "dload", "aload", "istore", "lstore", "fstore", "dstore", "astore",
          "ret" ->
          method.visitVarInsn(opcode(name, operands), operands.nextInt());
      case "getfield", "putfield", "getstatic", "putstatic" -> {
        Handle field = Constants.member(name, operands);
        method.visitFieldInsn(opcode(name, operands), field.getOwner(), field.getName(), field.getDesc());
      }
      case "invokevirtual", "invokespecial", "invokestatic", "invokeinterface" -> {
        Handle target = Constants.member(name, operands);
        method.visitMethodInsn(
            opcode(name, operands), target.getOwner(), target.getName(), target.getDesc(),
                target.isInterface());
      }
      case "invokedynamic" -> method.visitInvokeDynamicInsn(
          operands.next(), operands.next(), Constants.bootstrap(operands), Constants.parseAll(operands));
      case "tableswitch" -> addTableSwitch(operands);
      case "lookupswitch" -> addLookupSwitch(operands);
      default -> {
        if (name.startsWith("if") || name.startsWith("goto") || name.startsWith("jsr")) {
          method.visitJumpInsn(opcode(name, operands), label(operands.next()));
        } else {
          method.visitInsn(opcode(name, operands));
        }
      }
    }
  }

  void end() {
    method.visitMaxs(0, 0);
  }

  private void addTableSwitch(Statement operands) {
    int low = operands.nextInt();
    Label otherwise = label(operands.next());
    List<Label> targets = new ArrayList<>();
    while (operands.hasNext()) {
      targets.add(label(operands.next()));
    }
    method.visitTableSwitchInsn(low, low + targets.size() - 1, otherwise, targets.toArray(new Label[0]));
  }

  private void addLookupSwitch(Statement operands) {
    Label otherwise = label(operands.next());
    int[] keys = new int[0];
    List<Label> targets = new ArrayList<>();
    while (operands.hasNext()) {
      keys = Arrays.copyOf(keys, keys.length + 1);
      keys[keys.length - 1] = operands.nextInt();
      targets.add(label(operands.next()));
    }
    method.visitLookupSwitchInsn(otherwise, keys, targets.toArray(new Label[0]));
  }

  private Label label(String name) {
    labels.putIfAbsent(name, new Label());
    return labels.get(name);
  }

  private static int opcode(String name, Statement statement) {
    if (!OPCODES.containsKey(name)) {
      OPCODES.put(name, Statement.asmConstant(name));
    }
    if (OPCODES.get(name) < 0) {
      throw statement.error("there is no such instruction");
    }
    return OPCODES.get(name);
  }
}
