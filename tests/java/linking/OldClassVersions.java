// Class files of every version from 45 to 61 run, each by the rules of its time.
package linking;

import static support.Out.show;

import java.util.List;
import support.GeneratedLoader;

public class OldClassVersions {
  static final String TEMPLATE = """
      class Old version MAJOR
      field static final text Ljava/lang/String; "constant"
      field static final late I
      field final ignoredValue I 5
      method static text ()Ljava/lang/String;, getstatic Old.text Ljava/lang/String;, areturn
      method static instanceField ()I
        new Old, dup, invokespecial Old.<init> ()V, getfield Old.ignoredValue I, ireturn
      method static assignFinal ()I, iconst_3, putstatic Old.late I, getstatic Old.late I, ireturn
      method static strict overflow ()D, ldc 1e308D, dup2, dadd, ldc 4D, ddiv, dreturn
      """;

  public static void main(String[] args) {
    for (int major = 45; major <= 61; major++) {
      show("version", major);
      GeneratedLoader loader = new GeneratedLoader(TEMPLATE.replace("MAJOR", String.valueOf(major)));
      for (String method : List.of("Old.text", "Old.instanceField", "Old.assignFinal", "Old.overflow")) {
        loader.attempt(method);
      }
    }
    new GeneratedLoader("""
        class Loose version 50
        field static value I
        method <clinit> ()V   # Before version 51, static is implied.
          iconst_4, putstatic Loose.value I, return
        method static get ()I, getstatic Loose.value I, ireturn
        """).attempt("Loose.get");
  }
}
