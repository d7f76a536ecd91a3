import jdk.internal.org.objectweb.asm.Opcodes;
import jdk.internal.org.objectweb.asm.Type;

/** The type of a local or an operand. */
enum Kind {
  INT(Type.INT_TYPE),
  LONG(Type.LONG_TYPE),
  FLOAT(Type.FLOAT_TYPE),
  DOUBLE(Type.DOUBLE_TYPE),
  /** An instance of the program's main class. */
  BOX(Type.getType(Object.class)),
  INTS(Type.getType(int[].class)),
  OBJECT(Type.getType(Object.class)),
  /** An operand that a handler could not push again, such as a loop's counter. */
  OTHER(Type.INT_TYPE),
  /** An object whose constructor has not run, which allows no backward jump either. */
  UNBORN(Type.INT_TYPE);

  static final Kind[] VALUES = {INT, LONG, FLOAT, DOUBLE, BOX, INTS, OBJECT};

  final Type type;

  Kind(Type type) {
    this.type = type;
  }

  int size() {
    return type.getSize();
  }

  boolean isReference() {
    return opcode(Opcodes.ILOAD) == Opcodes.ALOAD;
  }

  boolean fits(Kind wanted) {
    return this == wanted || (wanted == OBJECT && isReference());
  }

  /** The counterpart of an int instruction, such as iload or iadd. */
  int opcode(int forInt) {
    return type.getOpcode(forInt);
  }
}
