import static jdk.internal.org.objectweb.asm.Opcodes.*;

import jdk.internal.org.objectweb.asm.Type;

/** Code that makes objects, and reads and writes fields and elements. */
final class Memory {
  private static final int LENGTH = 4; // Of most arrays.

  private final Code code;
  private final Program program;

  Memory(Code code) {
    this.code = code;
    this.program = code.program;
  }

  void newBox() {
    String name = program.className(program.chance(50) ? 0 : program.below(4));
    code.newLine();
    code.out.visitTypeInsn(NEW, name);
    code.effect(0, Kind.UNBORN);
    code.dup();
    if (program.chance(50)) {
      code.invoke(INVOKESTATIC, "Shared.nextInt()I", 0, Kind.INT); // So that the objects of one site differ.
    } else {
      code.expressions.push(Kind.INT);
    }
    code.invoke(INVOKESPECIAL, name + ".<init>(I)V", 3, Kind.BOX);
  }

  void newInts() {
    if (program.chance(80)) {
      code.push(LENGTH);
    } else {
      // Sometimes too long for a frame, and sometimes negative.
      code.invoke(INVOKESTATIC, "Shared.nextInt()I", 0, Kind.INT);
      code.push(program.pick(7, 29));
      code.op(program.chance(80) ? IAND : IREM, 2, Kind.INT);
    }
    code.newLine();
    code.out.visitIntInsn(NEWARRAY, T_INT);
    code.effect(1, Kind.INTS);
  }

  /** A reference that is null only now and then, so that the code that uses it has become hot by then. */
  void sometimesNull(Kind kind) {
    code.expressions.constant(kind);
    code.invoke(INVOKESTATIC, "Shared.orNull(Ljava/lang/Object;)Ljava/lang/Object;", 1, kind);
    if (kind != Kind.OBJECT) {
      code.cast(kind == Kind.BOX ? program.name : "[I", kind);
    }
  }

  void getStatic(Kind kind) {
    if (kind == Kind.INT && program.chance(15)) {
      code.getStatic(program.className(3), "late", "I", kind);
    } else {
      code.getStatic(program.name, "static" + kind, program.descriptor(kind), kind);
    }
  }

  /** Pops the top operand. */
  void putStatic() {
    Kind kind = code.top();
    boolean assignsFinal = kind == Kind.BOX && program.isOld && code.isInMainClass && program.chance(30);
    code.out.visitFieldInsn(PUTSTATIC, program.name, assignsFinal ? "FINAL0" : "static" + kind,
        program.descriptor(kind));
    code.effect(1, null);
  }

  void getField(Kind kind) {
    code.expressions.push(Kind.BOX);
    accessField(GETFIELD, storageType(kind));
    code.effect(1, kind);
  }

  void putField() {
    Kind kind = program.kind();
    code.expressions.push(Kind.BOX);
    code.expressions.push(kind);
    accessField(PUTFIELD, storageType(kind));
    code.effect(2, null);
  }

  private void accessField(int opcode, Type type) {
    String name = type.getSort() == Type.OBJECT ? "o" : type.getDescriptor().toLowerCase();
    code.newLine();
    code.out.visitFieldInsn(opcode, "Box", name.equals("i") && program.chance(15) ? "v" : name, type.getDescriptor());
  }

  /** An int may lie in something narrower, and is not narrowed before it is stored. */
  private Type storageType(Kind kind) {
    if (kind == Kind.INT && program.chance(40)) {
      return program.pick(Type.BOOLEAN_TYPE, Type.BYTE_TYPE, Type.CHAR_TYPE, Type.SHORT_TYPE);
    }
    return kind.isReference() ? Kind.OBJECT.type : kind.type;
  }

  void loadElement(Kind kind) {
    Type type = storageType(kind);
    array(type, kind == Kind.BOX);
    index();
    code.newLine();
    code.op(type.getOpcode(IALOAD), 2, kind);
    if (kind == Kind.BOX) {
      code.cast(program.name, kind);
    }
  }

  void storeElement() {
    Kind kind = program.kind();
    Type type = storageType(kind);
    array(type, program.chance(kind == Kind.BOX ? 60 : 10)); // Anything else in a Box[] throws.
    index();
    code.expressions.push(kind);
    code.newLine();
    code.op(type.getOpcode(IASTORE), 3, null);
  }

  private void array(Type element, boolean ofBoxes) {
    if (element.equals(Type.INT_TYPE)) {
      code.expressions.push(Kind.INTS);
    } else if (element.getSort() != Type.OBJECT) {
      code.getStatic("Shared", "ARRAY_" + element.getDescriptor(), "[" + element.getDescriptor(), Kind.OTHER);
    } else if (ofBoxes) {
      code.getStatic("Shared", "BOXES", "[LBox;", Kind.OTHER);
    } else {
      code.getStatic("Shared", "OBJECTS", "[Ljava/lang/Object;", Kind.OTHER);
    }
  }

  /** Mostly within bounds. */
  void index() {
    if (program.chance(40)) {
      code.push(program.below(LENGTH));
      return;
    }
    code.expressions.push(Kind.INT);
    if (program.chance(90)) {
      code.push(program.chance(85) ? LENGTH - 1 : LENGTH);
      code.op(IAND, 2, Kind.INT);
    }
  }
}
