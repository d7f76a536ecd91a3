// Who may use a private, package or protected member or class, nestmates included (JVMS 5.4.4).
// @collect-every 1000
package linking;

import static support.Out.attempt;
import static support.Out.attemptTersely;

import java.util.List;
import support.GeneratedLoader;

public class AccessChecks {
  static final String OWNER = """
      class a/Owner, nestmember a/Mate
      field private static privateField I 1
      field package static packageField I 2
      field protected static protectedField I 3
      method private static privateMethod ()I, iconst_1, ireturn
      method package static packageMethod ()I, iconst_2, ireturn
      method protected static protectedMethod ()I, iconst_3, ireturn
      method private <init> ()V, aload 0, invokespecial java/lang/Object.<init> ()V, return
      class package a/Closed
      """;
  static final String BODY = """

      method <init> ()V, aconst_null, athrow
      method static privateField ()I, getstatic a/Owner.privateField I, ireturn
      method static packageField ()I, getstatic a/Owner.packageField I, ireturn
      method static protectedField ()I, getstatic a/Owner.protectedField I, ireturn
      method static privateMethod ()I, invokestatic a/Owner.privateMethod ()I, ireturn
      method static packageMethod ()I, invokestatic a/Owner.packageMethod ()I, ireturn
      method static protectedMethod ()I, invokestatic a/Owner.protectedMethod ()I, ireturn
      method static constructor ()V, new a/Owner, invokespecial a/Owner.<init> ()V, return
      method static closedClass ()Ljava/lang/Object;, ldc class a/Closed, areturn
      method static closedArray ()Ljava/lang/Object;, ldc class [La/Closed;, areturn
      """;
  static final List<String> USES = List.of("privateField", "packageField", "protectedField", "privateMethod",
      "packageMethod", "protectedMethod", "constructor", "closedClass", "closedArray");

  static void tryAll(GeneratedLoader loader, String name, String rest) {
    loader.add("class " + name + rest + BODY);
    for (String use : USES) {
      loader.attempt(name.replace('/', '.') + "." + use);
    }
  }

  public static void main(String[] args) {
    GeneratedLoader loader = new GeneratedLoader(OWNER);
    tryAll(loader, "a/Mate", ", nesthost a/Owner");
    tryAll(loader, "a/Neighbour", "");
    tryAll(loader, "b/Heir", " extends a/Owner");
    tryAll(loader, "b/Stranger", "");
    tryAll(new GeneratedLoader("child", loader, ""), "a/OtherLoader", "");

    loader.add("class a/Pretender, nesthost a/Owner" + BODY + "class a/Homeless, nesthost a/Absent" + BODY);
    for (String name : List.of("a.Mate", "a.Pretender", "a.Homeless")) {
      attemptTersely(name, () -> loader.call(name + ".privateField"));
      attempt("  nest", () -> loader.loadClass(name).getNestMembers());
    }

    loader.add("""
        class Outsider
        method static internal ()V, invokestatic jdk/internal/misc/VM.isBooted ()Z, return
        """);
    loader.attempt("Outsider.internal");
  }
}
