// Text beyond ASCII in literals, names, arguments, properties, file names, messages and standard output.
// @arguments naïve 日本語 😀
// @flags -Dgrüße=héllo→
package library;

import static support.Out.attempt;
import static support.Out.show;
import static support.Out.showTrace;
import static support.Out.thrownBy;

import java.io.File;
import java.io.FileInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

public class Text {
  static class Größe {
    static int 長さ = 3;

    static void 𝒻ail() {
      throw new IllegalStateException("сбой 😀");
    }
  }

  public static void main(String[] args) throws Exception {
    show("arguments", args, args[2].length(), System.getProperty("grüße"));
    show("encodings", System.getProperty("file.encoding"), System.getProperty("sun.jnu.encoding"));
    for (String literal : List.of("", "\0", "\u007f\u0080ÿ", "Ā\u07ff\u0800\uffff", "😀", "\ud800 \udc00")) {
      show("literal", literal.chars().toArray(), literal.hashCode(), literal.getBytes(StandardCharsets.UTF_8),
          literal.intern() == new String(literal.toCharArray()).intern());
    }
    show("names", Class.forName("library.Text$Größe"), Größe.class.getDeclaredField("長さ").get(null),
        Größe.class.getDeclaredMethods());
    showTrace("trace", thrownBy(() -> Größe.𝒻ail()));
    attempt("absent class", () -> Class.forName("Ünknown😀", false, null));

    Files.writeString(Path.of("données-😀.txt"), "çà et là");
    show("file", new File(".").list(), new String(new FileInputStream("données-😀.txt").readAllBytes()));
    attempt("absent file", () -> new FileInputStream("nöne"));

    show("case", "straße ǆ".toUpperCase(Locale.ROOT), "ΟΔΟΣ".toLowerCase(Locale.ROOT), "é".compareTo("€"));
    show("operations", new StringBuilder("a😀é").reverse(), "añb€c".indexOf('€'), "añb€c".replace('€', 'x'));
    show("charsets", "é€".getBytes("UTF-16"), "é€".getBytes("windows-1252"), "é€".getBytes("ISO-8859-1"));
  }
}
