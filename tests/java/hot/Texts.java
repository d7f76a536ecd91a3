// Strings, regular expressions and java.text.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.text.BreakIterator;
import java.text.Collator;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.MessageFormat;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

public class Texts {
  static final List<String> ATOMS =
      List.of("a", "[b-d]", "[^a]", ".", "(a|bc)", "(?:e|f)", "(?=c)\\w", "(?<!a)b", "(.)\\1", "\\p{L}");
  static final List<String> QUANTIFIERS = List.of("", "", "*", "+", "?", "{1,2}", "*?", "++");
  static final List<DecimalFormat> NUMBER_FORMATS = Stream.of("#,##0.00", "0.###E0", "#.#%", "000.0;(#)")
      .map(pattern -> new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.US))).toList();

  public static void main(String[] args) {
    repeat("strings", 2000, draw -> {
      String a = draw.text(30);
      String b = draw.text(2);
      return all(a.toUpperCase(Locale.ROOT), a.toLowerCase(Locale.ROOT), a.indexOf(b), a.lastIndexOf(b),
          a.compareTo(b), a.compareToIgnoreCase(b), a.replace(b, "<>"), a.strip(), b.repeat(3), a.split("[ -/]"),
          a.codePointCount(0, a.length()), a.substring(draw.below(4)));
    });
    repeat("builders", 2000, draw -> {
      StringBuilder builder = new StringBuilder(draw.text(12)).append(draw.anyLong()).append(draw.anyDouble());
      builder.insert(draw.below(4), draw.text(5)).reverse().deleteCharAt(draw.below(4));
      return builder.replace(draw.below(3), draw.between(3, 9), draw.word());
    });
    repeat("patterns", 2000, draw -> {
      StringBuilder source = new StringBuilder();
      for (int left = draw.between(1, 3); left > 0; left--) {
        source.append(draw.oneOf(ATOMS)).append(draw.oneOf(QUANTIFIERS));
      }
      Pattern pattern = Pattern.compile(source.toString(), draw.coin() ? Pattern.CASE_INSENSITIVE : 0);
      String input = draw.word() + draw.text(4) + draw.word();
      return all(pattern.matcher(input).results().map(MatchResult::end).toList(),
          pattern.matcher(input).replaceFirst("[$0]"), pattern.split(input));
    });
    repeat("printf", 1000, draw -> String.format(Locale.US, "%,d|%08x|%-8s|%+.3f|%e|%10.4g|%b", draw.anyLong(),
        draw.anyInt(), draw.word(), draw.anyDouble(), draw.anyDouble(), draw.anyDouble(), draw.coin()));
    repeat("number formats", 2000, draw -> {
      DecimalFormat format = draw.oneOf(NUMBER_FORMATS);
      String text = draw.coin() ? format.format(draw.anyDouble()) : format.format(draw.anyLong());
      return all(text, format.parse(text));
    });
    MessageFormat message = new MessageFormat("{0} has {1,choice,0#none|1#one|1<{1,number,integer}}", Locale.US);
    repeat("messages", 1000, draw -> message.format(all(draw.word(), draw.below(4))));
    Collator collator = Collator.getInstance(Locale.US);
    BreakIterator words = BreakIterator.getWordInstance(Locale.US);
    repeat("Unicode", 1000, draw -> {
      String text = draw.text(12) + '.';
      words.setText(text);
      return all(Normalizer.normalize(text, draw.oneOf(Normalizer.Form.values())), words.next(), words.next(),
          collator.compare(text, draw.text(12)), collator.getCollationKey(text).toByteArray());
    });
  }
}
