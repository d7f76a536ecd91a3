// The rules of verification that random damage seldom meets, each in a new and an old class file, and when a class
// is verified. The wording is each JVM's own.
// @variant
// @variant -Xverify:all
// @modes default collect
// @collect-every 5000
package linking;

import static support.Out.attemptTersely;

import java.lang.invoke.MethodHandles;
import support.Assembler;
import support.GeneratedLoader;

public class Verification {
  static final String OTHERS = """
      class p/Base, field protected f I, field protected static s I, method protected <init> ()V
        aload 0, invokespecial java/lang/Object.<init> ()V, return
      method protected m ()V, return
      class p/Middle extends p/Base implements Far
      class Sibling extends p/Middle
      interface Far, method d ()V, return
      interface Near implements Far
      """;

  // Methods of `class C extends p/Middle implements Near`, which has a field `own`.
  static final String[] METHODS = {
    // Protected members (JVMS 4.10.1.8).
    "t (LC;)V, aload 1, getfield p/Base.f I, return",
    "t (Lp/Base;)V, aload 1, getfield p/Base.f I, return",
    "t (LSibling;)V, aload 1, iconst_0, putfield p/Middle.f I, return",
    "t (LSibling;)V, aload 1, getfield Sibling.f I, return",
    "t ()V, aconst_null, getfield p/Base.f I, getstatic p/Base.s I, return",
    "t (Lp/Middle;)V, aload 1, invokevirtual p/Base.m ()V, return",
    "t (Lp/Middle;)V, aload 1, invokevirtual p/Base.absent ()V, return",
    "t ()V, new p/Base, invokespecial p/Base.<init> ()V, return",
    "t ([I)V, aload 1, invokevirtual java/lang/Object.clone ()Ljava/lang/Object;, return",
    "t ([I)V, aload 1, invokevirtual java/lang/Object.finalize ()V, return",
    "t (LFar;)V, aload 1, invokevirtual java/lang/Object.clone ()Ljava/lang/Object;, return",
    // Objects before their constructor.
    "t ()V, new C, invokevirtual C.t ()V, return",
    "t ()V, new C, checkcast C, return",
    "t ()V, new C, dup, astore 1, invokespecial C.<init> ()V, aload 1, invokevirtual C.t ()V, return",
    "t ()V, new C, dup, invokespecial C.<init> ()V, invokespecial C.<init> ()V, return",
    "t ()V, new C, invokespecial p/Middle.<init> ()V, return",
    "t ()V, new C, monitorenter, return",
    "t ()V, new C, dup, if_acmpeq end, end: return",
    "t ()V, new C, ifnull end, end: return",
    "t ()V, new C, loop: iconst_0, ifne loop, invokespecial C.<init> ()V, return",
    "t ()Ljava/lang/Object;, new C, areturn",
    "<init> ()V, return",
    "<init> ()V, aconst_null, athrow",
    "<init> ()V, aload 0, invokespecial p/Base.<init> ()V, return",
    "<init> ()V, aload 0, iconst_0, putfield C.own I, aconst_null, athrow",
    "<init> ()V, aload 0, iconst_0, putfield C.f I, aconst_null, athrow",
    "<init> ()V, aload 0, getfield C.own I, aconst_null, athrow",
    "<init> (I)V, iload 1, ifeq end, aload 0, invokespecial p/Middle.<init> ()V, end: return",
    "<init> ()V, catch a b h any, a: aload 0, invokespecial p/Middle.<init> ()V, b: return, h: return",
    "<init> ()V, catch a b h any, a: aload 0, invokespecial p/Middle.<init> ()V, b: return, h: athrow",
    // invokespecial.
    "t ()V, aload 0, invokespecial p/Base.m ()V, return",
    "t (Lp/Base;)V, aload 1, invokespecial p/Base.m ()V, return",
    "t ()V, aload 0, invokespecial Sibling.m ()V, return",
    "t ()V, aload 0, invokespecial interface Near.d ()V, return",
    "t ()V, aload 0, invokespecial interface Far.d ()V, return",
    "t ()V, new C, invokevirtual C.<init> ()V, return",
    // Assignment.
    "t (Ljava/lang/String;)LFar;, aload 1, areturn",
    "t ([Ljava/lang/String;)LFar;, aload 1, areturn",
    "t ([Ljava/lang/String;)[LFar;, aload 1, areturn",
    "t ([[I)[Ljava/lang/Cloneable;, aload 1, areturn",
    "t ([I)[Ljava/lang/Object;, aload 1, areturn",
    "t ([Z)[B, aload 1, areturn",
    "t ([Z)I, aload 1, iconst_0, baload, ireturn",
    "t ([[LC;)[[Lp/Base;, aload 1, areturn",
    "t ([Lp/Base;)[LC;, aload 1, areturn",
    "t (LAbsent;)LC;, aload 1, areturn",
    "t (LAbsent;)LFar;, aload 1, areturn",
    "t (LC;)LAbsent;, aload 1, areturn",
    "t ()V, catch a b b java/lang/String, a: return, b: return",
    "t ()V, iconst_0, anewarray " + "[".repeat(255) + "I, return",
    // Values of two slots.
    "t (J)J, iconst_0, istore 2, lload 1, lreturn",
    "t (J)I, lload 1, swap, ireturn",
    "t (J)V, iconst_0, lload 1, dup_x2, return",
    "t (J)V, lload 1, iconst_0, dup_x2, pop, pop2, return",
  };

  static final String[] OLD_METHODS = {
    "t (LSibling;)Lp/Middle;, aload 0, iconst_0, ifeq join, pop, aload 1, join: areturn",
    "t (LSibling;)LC;, aload 0, iconst_0, ifeq join, pop, aload 1, join: areturn",
    "t ()V, aload 0, iconst_0, ifeq join, pop, iconst_0, join: return",
    "t ()V, return, iadd",
    "t ()V, jsr s, return, s: astore 1, jsr s, ret 1",
    "t ()V, jsr s, return, s: astore 1, aload 1, astore 2, ret 2",
    "t ()V, jsr s, ret 1, s: astore 1, ret 1",
    "t ()V, jsr s, return, s: astore 1, iconst_0, ifeq other, ret 1, other: ret 1",
    "t ()V, jsr s, return, s: astore 1, jsr inner, return, inner: pop, ret 1",
    "t (J)J, jsr s, lload 1, lreturn, s: astore 2, ret 2",
    "t (I)I, jsr s, iload 1, ireturn, s: astore 2, iconst_0, ifeq end, aload 0, astore 1, end: ret 2",
    "t ()V, new C, jsr s, invokespecial C.<init> ()V, return, s: astore 1, ret 1",
    "t ()V, new C, astore 2, jsr s, aload 2, invokespecial C.<init> ()V, return, s: astore 1, ret 1",
  };

  static void link(String method, int version) {
    GeneratedLoader loader = new GeneratedLoader(OTHERS + "class C extends p/Middle implements Near version " + version
        + ", field own I, method " + method);
    attemptTersely(version + " " + method, () -> loader.loadClass("C").getFields());
  }

  public static void main(String[] arguments) {
    for (String method : METHODS) {
      link(method, 61);
      link(method, 49);
    }
    for (String method : OLD_METHODS) {
      link(method, 50);
    }

    String broken = ", method static t ()V, fconst_0, ineg, return\n";
    GeneratedLoader loader = new GeneratedLoader(
        "class Bad" + broken + "class Heir extends Bad, interface Face" + broken + "class User implements Face");
    for (String name : new String[] {"Bad", "Bad", "Heir", "User"}) {
      attemptTersely("load " + name, () -> Class.forName(name, false, loader));
      attemptTersely("initialise " + name, () -> Class.forName(name, true, loader));
    }
    byte[] hidden = Assembler.assembleOne("class linking/Hidden" + broken);
    attemptTersely("hidden", () -> MethodHandles.lookup().defineHiddenClass(hidden, false));
    // In a descriptor, the name of a hidden class means some other class.
    byte[] namesake = Assembler.assembleOne("class linking/Verification, method t ()Llinking/Verification;, aload 0, areturn");
    attemptTersely("namesake", () -> MethodHandles.lookup().defineHiddenClass(namesake, false));
  }
}
