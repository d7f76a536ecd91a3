// Every form of dup, pop and swap in JVMS 6.5, on values of one slot and of two.
package opcodes;

import java.util.StringJoiner;
import support.GeneratedLoader;
import support.Log;

public class StackShuffles {
  // An instruction, the types on the stack before it, and the types after it. A is a reference.
  static final String[] FORMS = {
    "nop IA IA", "pop AI A", "pop IA I", "pop2 IAF I", "pop2 AJ A", "pop2 JD J", "swap IA AI", "swap JFI JIF",
    "dup A AA", "dup JF JFF", "dup_x1 IA AIA", "dup_x1 AF FAF", "dup_x2 IFA AIFA", "dup_x2 JA AJA",
    "dup2 IA IAIA", "dup2 J JJ", "dup2 AD ADD", "dup2_x1 FIA IAFIA", "dup2_x1 AJ JAJ", "dup2_x2 IAFA FAIAFA",
    "dup2_x2 AID DAID", "dup2_x2 JAI AIJAI", "dup2_x2 DJ JDJ"
  };

  static String push(char type, int position) {
    return switch (type) {
      case 'I' -> "ldc -1" + position;
      case 'J' -> "ldc 500000000" + position + "L";
      case 'F' -> "ldc " + position + ".5F";
      case 'D' -> "ldc " + position + ".25D";
      default -> "ldc \"reference" + position + "\"";
    };
  }

  /** Notes the top of the stack. The call may collect, and so move the references that remain below. */
  static String note(char type) {
    String parameter = type == 'A' ? "Ljava/lang/Object;" : String.valueOf(type);
    return "invokestatic java/lang/String.valueOf (" + parameter + ")Ljava/lang/String;\n"
        + "invokestatic support/Log.note (Ljava/lang/Object;)Ljava/lang/Object;, pop";
  }

  static String assembly() {
    StringJoiner text = new StringJoiner("\n").add("class Shuffles");
    for (String form : FORMS) {
      String[] words = form.split(" ");
      text.add("method static " + words[0] + words[1] + " ()V");
      for (int i = 0; i < words[1].length(); i++) {
        text.add(push(words[1].charAt(i), i));
      }
      text.add(words[0]);
      for (int i = words[2].length() - 1; i >= 0; i--) {
        text.add(note(words[2].charAt(i)));
      }
      text.add("return");
    }
    return text.toString();
  }

  public static void main(String[] args) throws Throwable {
    GeneratedLoader loader = new GeneratedLoader(assembly());
    for (String form : FORMS) {
      String[] words = form.split(" ");
      loader.call("Shuffles." + words[0] + words[1]);
      Log.flush(form + ", from the top");
    }
  }
}
