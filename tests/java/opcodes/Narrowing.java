// An int that is stored or returned as a boolean, byte, char or short is narrowed by the JVM (JVMS 6.5
// putfield, putstatic, bastore, ireturn). javac always narrows first, so this takes assembly.
package opcodes;

import support.GeneratedLoader;

public class Narrowing {
  static final String TEMPLATE = """
      class NarrowKIND
      field instance TYPE
      field static shared TYPE
      method static putfield (I)I
        new NarrowKIND, dup, invokespecial NarrowKIND.<init> ()V
        dup, iload 0, putfield NarrowKIND.instance TYPE, getfield NarrowKIND.instance TYPE, ireturn
      method static putstatic (I)I
        iload 0, putstatic NarrowKIND.shared TYPE, getstatic NarrowKIND.shared TYPE, ireturn
      method static array (I)I
        iconst_1, newarray KIND, dup, iconst_0, iload 0, PREFIXastore, iconst_0, PREFIXaload, ireturn
      method static narrow (I)TYPE
        iload 0, ireturn
      method static ireturn (I)I
        iload 0, invokestatic NarrowKIND.narrow (I)TYPE, ireturn
      """;
  static final String[][] KINDS = {
    {"boolean", "Z", "b"}, {"byte", "B", "b"}, {"char", "C", "c"}, {"short", "S", "s"}
  };

  static String assembly() {
    StringBuilder text = new StringBuilder();
    for (String[] kind : KINDS) {
      text.append(TEMPLATE.replace("KIND", kind[0]).replace("TYPE", kind[1]).replace("PREFIX", kind[2]));
    }
    return text.toString();
  }

  public static void main(String[] args) {
    GeneratedLoader loader = new GeneratedLoader(assembly());
    for (String[] kind : KINDS) {
      for (String method : new String[] {"putfield", "putstatic", "array", "ireturn"}) {
        for (int value : new int[] {2, 3, -1, 0x180, 0x18000}) {
          loader.attempt("Narrow" + kind[0] + "." + method, value);
        }
      }
    }
  }
}
