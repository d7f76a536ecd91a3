// The words of one statement of assembly, taken from left to right.
package support;

import java.util.StringTokenizer;
import org.objectweb.asm.Opcodes;

final class Statement {
  private final String text;
  private final StringTokenizer words;
  private String upcoming;

  Statement(String text) {
    this.text = text;
    words = new StringTokenizer(text);
    advance();
  }

  /** The value of ASM's constant with this name, such as "iadd" or "acc_static", or -1. */
  static int asmConstant(String name) {
    try {
      return Opcodes.class.getField(name.toUpperCase()).getInt(null);
    } catch (ReflectiveOperationException absent) {
      return -1;
    }
  }

  boolean hasNext() {
    return upcoming != null;
  }

  String next() {
    if (!hasNext()) {
      throw error("an operand is missing");
    }
    String word = upcoming;
    advance();
    return word;
  }

  int nextInt() {
    return Integer.parseInt(next());
  }

  /** Takes the next word if it is this one. */
  boolean accept(String word) {
    boolean found = word.equals(upcoming);
    if (found) {
      advance();
    }
    return found;
  }

  /** Takes the leading modifiers. Access is public unless one of them is private, protected or package. */
  int modifiers() {
    int access = accept("package") ? 0 : Opcodes.ACC_PUBLIC;
    int flags = 0;
    while (hasNext() && Character.isLowerCase(upcoming.charAt(0))) {
      int flag = asmConstant("acc_".concat(upcoming));
      if (flag < 0) {
        break;
      }
      flags |= flag;
      advance();
    }
    return (flags & (Opcodes.ACC_PRIVATE | Opcodes.ACC_PROTECTED)) == 0 ? flags | access : flags;
  }

  IllegalArgumentException error(String cause) {
    return new IllegalArgumentException("Cannot assemble '" + text.strip() + "': " + cause);
  }

  private void advance() {
    upcoming = words.hasMoreTokens() ? words.nextToken() : null;
  }
}
