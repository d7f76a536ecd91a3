// A class file that breaks a rule of JVMS 4 gets ClassFormatError, and one that is too new gets
// UnsupportedClassVersionError. The wording is each JVM's own.
// @collect-every 1000
package linking;

import static support.Out.attemptTersely;
import static support.Out.show;
import static support.Out.thrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import support.Assembler;

public class MalformedClasses {
  static final byte[] GOOD = Assembler.assembleOne("""
      class Good implements java/lang/Cloneable
      field static final wide J 5L
      method static run ()V, catch from to to any, from: line 1, ldc "text", pop, return, to: athrow
      """);
  static final String[] BAD_DECLARATIONS = {
    "class final abstract C", "interface final C", "class annotation C", "class a;b", "class C extends [I",
    "interface C extends java/lang/Number",
    "class C implements java/lang/Cloneable implements java/lang/Cloneable", "class C, field x I, field x I",
    "class C, field x V", "class C, field x Ljava/lang/String", "class C, field a.b I",
    "class C, field final volatile x I", "class C, field private protected x I",
    "class C, field static x I 1L", "class C, field x " + "[".repeat(256) + "I", "interface C, field x I",
    "class C, method native m ()V, method native m ()V", "class C, method native <m> ()V",
    "class C, method abstract static m ()V", "class C, method static <init> ()V, return",
    "class C, method <init> ()I, aconst_null, athrow", "class C, method native m (V)V",
    "class C, method native m (" + "J".repeat(128) + ")V", "interface C, method protected abstract m ()V",
    "interface C version 51, method m ()V, return", "class C, nesthost D, nestmember E",
    "class final C, permits D",
    "class C version 50, method static m ()V, ldc type ()V, return"
  };

  static class Definer extends ClassLoader {
    static void define(byte[] bytes) {
      new Definer().defineClass(null, bytes, 0, bytes.length);
    }
  }

  static void patch(String label, int offset, int... values) {
    byte[] bytes = GOOD.clone();
    for (int value : values) {
      bytes[offset++] = (byte) value;
    }
    attemptTersely(label, () -> Definer.define(bytes));
  }

  public static void main(String[] args) {
    patch("intact", 0);
    patch("magic", 3, 0);
    for (int major : new int[] {44, 45, 52, 61, 62, 255}) {
      patch("version " + major, 7, major);
    }
    patch("minor version", 5, 1);
    patch("preview", 4, 0xff, 0xff);
    patch("empty constant pool", 8, 0, 0);
    patch("unknown tag", 10, 2);
    int text = new String(GOOD, StandardCharsets.ISO_8859_1).indexOf("text");
    patch("zero byte in a string", text, 0);
    patch("four-byte sequence", text, 0xf0, 0x9f, 0x98, 0x80);
    patch("unfinished sequence", text + 3, 0xc3);
    int header = new ClassReader(GOOD).header;
    patch("this_class out of range", header + 2, 0x7f, 0);
    patch("this_class is a string", header + 2, 0, 1);
    patch("no superclass", header + 4, 0, 0);
    attemptTersely("extra byte", () -> Definer.define(Arrays.copyOf(GOOD, GOOD.length + 1)));

    Set<String> outcomes = new TreeSet<>();
    for (int length = 0; length < GOOD.length; length++) {
      byte[] start = Arrays.copyOf(GOOD, length);
      outcomes.add(thrownBy(() -> Definer.define(start)).getClass().getName());
    }
    show("every truncation", outcomes);

    for (String declaration : BAD_DECLARATIONS) {
      byte[] bytes = Assembler.assembleOne(declaration);
      attemptTersely(declaration, () -> Definer.define(bytes));
    }
  }
}
