// Reads the constants of assembly:
//
//   3   3L   1.5F   1.5D   "word"   class NAME   type DESCRIPTOR
//   handle KIND Owner.name DESCRIPTOR                KIND is an instruction's name, or newinvokespecial
//   dynamic NAME DESCRIPTOR BOOTSTRAP [CONSTANT...]  BOOTSTRAP is Owner.name, a public static method in Java
package support;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

final class Constants {
  private Constants() {}

  static Object parse(Statement words) {
    String word = words.next();
    return switch (word) {
      case "class" -> Type.getObjectType(words.next());
      case "type" -> Type.getMethodType(words.next());
      case "handle" -> member(words.next(), words);
      case "dynamic" -> new ConstantDynamic(words.next(), words.next(), bootstrap(words), parseAll(words));
      default -> literal(word);
    };
  }

  static Object[] parseAll(Statement words) {
    List<Object> constants = new ArrayList<>();
    while (words.hasNext()) {
      constants.add(parse(words));
    }
    return constants.toArray();
  }

  static Handle member(String kind, Statement words) {
    boolean inInterface = words.accept("interface") || kind.equals("invokeinterface");
    String[] ownerAndName = words.next().split("\\.");
    int tag = Statement.asmConstant("h_".concat(kind));
    return new Handle(tag, ownerAndName[0], ownerAndName[1], words.next(), inInterface);
  }

  static Handle bootstrap(Statement words) {
    String[] ownerAndName = words.next().split("\\.");
    try {
      for (Method method : Class.forName(ownerAndName[0].replace('/', '.')).getMethods()) {
        if (method.getName().equals(ownerAndName[1])) {
          String descriptor = Type.getMethodDescriptor(method);
          return new Handle(Opcodes.H_INVOKESTATIC, ownerAndName[0], ownerAndName[1], descriptor, false);
        }
      }
    } catch (ClassNotFoundException absent) {
      throw words.error("the bootstrap method's class does not exist");
    }
    throw words.error("the bootstrap method does not exist");
  }

  private static Object literal(String word) {
    int last = word.length() - 1;
    return switch (word.charAt(last)) {
      case '"' -> word.substring(1, last);
      case 'L' -> Long.valueOf(word.substring(0, last));
      case 'F' -> Float.valueOf(word.substring(0, last));
      case 'D' -> Double.valueOf(word.substring(0, last));
      default -> Integer.valueOf(word);
    };
  }
}
