// wide, ldc_w and goto_w, jumps over more than 32 KB, 255 arguments, a deep operand stack, and switches at
// each alignment.
// @collect-every 2000
package opcodes;

import support.GeneratedLoader;

public class WideForms {
  static final String LOCALS = """
      class Wide
      pad 300
      method static constants ()Ljava/lang/String;
        ldc "far", ldc 123456, ldc 0.5F, f2i, iadd
        invokestatic java/lang/String.valueOf (I)Ljava/lang/String;
        invokevirtual java/lang/String.concat (Ljava/lang/String;)Ljava/lang/String;, areturn
      method static locals (I)D
        iload 0, istore 256, ldc -5000000000L, lstore 257, fconst_2, fstore 259, ldc 0.25D, dstore 1000
        iconst_3, newarray byte, astore 2000, invokestatic java/lang/System.gc ()V
        iinc 256 -32768, iinc 256 1, iinc 0 32767
        iload 256, iload 0, iadd, aload 2000, arraylength, iadd, i2l, lload 257, ladd, l2d
        fload 259, f2d, dadd, dload 1000, dadd, dreturn
      method static jumps (I)I
        iconst_0, istore 1, goto_w test
        body: iinc 1 3, iinc 0 -1
        test: iload 0, ifle done, goto_w body
        done: iload 1, ireturn
      """;

  static String assembly() {
    StringBuilder text = new StringBuilder(LOCALS);
    text.append("method static far (I)I\n top: iinc 0 -1, iload 0, ifge over, iload 0, ireturn\n");
    text.append("over: iload 0, ifeq near, goto_w bottom\n near: ").append("iinc 0 -1000\n".repeat(5600));
    text.append("bottom: goto_w top\n");
    text.append("method static last (").append("I".repeat(255)).append(
        ")I, iload 254, iload 0, isub, ireturn\n");
    text.append("method static deep (I)I\n").append("iload 0, iinc 0 1\n".repeat(400));
    text.append("invokestatic Wide.last (").append("I".repeat(255)).append(")I\n");
    text.append("iadd\n".repeat(145)).append("ireturn\n");
    for (int padding = 0; padding < 4; padding++) {
      text.append("method static aligned").append(padding).append(" (I)I\n").append("nop\n".repeat(padding));
      text.append("""
          iload 0, tableswitch 1 other one two
          one: iconst_1, ireturn
          two: iconst_2, ireturn
          other:
          """);
      text.append("nop\n".repeat(padding)).append("""
          iload 0, lookupswitch empty -5 one 900 two
          empty: iload 0, lookupswitch none
          none: iconst_0, ireturn
          """);
    }
    return text.toString();
  }

  public static void main(String[] args) {
    GeneratedLoader loader = new GeneratedLoader(assembly());
    loader.attempt("Wide.constants");
    for (String method : new String[] {"Wide.locals", "Wide.jumps", "Wide.far", "Wide.deep"}) {
      loader.attempt(method, 1);
      loader.attempt(method, 20_000);
    }
    for (int padding = 0; padding < 4; padding++) {
      for (int key : new int[] {1, 2, -5, 900, 3}) {
        loader.attempt("Wide.aligned".concat(String.valueOf(padding)), key);
      }
    }
  }
}
