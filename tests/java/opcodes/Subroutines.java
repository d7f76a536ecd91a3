// jsr, jsr_w and ret in old class files: nested, left by a jump or an exception, and with a collection inside
// while a local holds a reference for one caller and an int for another.
package opcodes;

import support.GeneratedLoader;

public class Subroutines {
  static String assembly() {
    return """
        class Old version 49
        method static twice (I)I
          jsr triple, jsr_w triple, iload 0, ireturn
          triple: astore 1, iload 0, iconst_3, imul, istore 0, ret 1
        method static nested (I)I
          jsr outer, jsr outer, iload 0, ireturn
          outer: astore 1, iinc 0 100, jsr inner, jsr inner, ret 1
          inner: astore 300, iinc 0 1, ret 300
        method static keepsStack (J)J
          lload 0, jsr step, lload 0, lsub, lreturn
          step: astore 2, lload 0, lconst_1, ladd, lstore 0, ret 2
        method static leftByJump (I)I
          jsr check, iconst_1, ireturn
          out: iconst_2, ireturn
          check: astore 1, iload 0, ifeq out, ret 1
        method static asFinally (I)I
          catch from to handler any
          from: bipush 100, iload 0, idiv, istore 1
          to: jsr cleanup, iload 1, ireturn
          handler: astore 1, jsr cleanup, aload 1, athrow
          cleanup: astore 2, invokestatic java/lang/System.gc ()V, ret 2
        method static mixedLocal (I)Ljava/lang/Object;
          iload 0, ifeq reference
          iload 0, istore 1, jsr outer
          iload 1, invokestatic java/lang/String.valueOf (I)Ljava/lang/String;, areturn
          reference: iconst_2, newarray int, astore 1, jsr outer, aload 1, areturn
          outer: astore 2, jsr collect, ret 2
          collect: invokestatic java/lang/System.gc ()V   # The return address is on the stack.
          astore 3, invokestatic java/lang/System.gc ()V, ret 3
        method static hot (I)I
          iconst_0, istore 1
          loop: jsr add, iinc 0 -1, iload 0, ifgt loop, iload 1, ireturn
          add: astore 2, iload 1, iload 0, iadd, istore 1, ret 2
        """;
  }

  public static void main(String[] args) {
    GeneratedLoader loader = new GeneratedLoader(assembly());
    for (int argument : new int[] {0, 7, 0x12345678}) {
      for (String method : new String[] {"twice", "nested", "keepsStack", "leftByJump", "asFinally",
          "mixedLocal"}) {
        loader.attempt("Old.".concat(method), argument);
      }
    }
    loader.attempt("Old.hot", 50_000);
  }
}
