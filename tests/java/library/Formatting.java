// Formatting, parsing, dates and regular expressions, which load locale data and time zones as resources.
// @collect-every 5000
package library;

import static support.Out.show;

import java.text.DecimalFormat;
import java.text.MessageFormat;
import java.text.NumberFormat;
import java.text.ParseException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

public class Formatting {
  public static void main(String[] args) throws ParseException {
    System.out.printf("%5d|%-6s|%08.3f|%x|%e|%,d|%b|%c%n", 42, "ab", Math.PI, -1L, 1e-7, 1234567, null,
        0x1f600);
    show("German", String.format(Locale.GERMANY, "%,.2f", 1234567.891));
    show("patterns", new DecimalFormat("#,##0.00;(#)").format(-1234.565),
        MessageFormat.format("{0} has {1,choice,1#one file|1<{1} files}", "disk", 3));
    show("parsed", Double.parseDouble("2.2250738585072012e-308"), Float.parseFloat("0x1.8p1"),
        NumberFormat.getInstance(Locale.US).parse("1,234.5"));
    ZonedDateTime time = Instant.ofEpochSecond(1_000_000_000).atZone(ZoneId.of("Europe/Paris"));
    show("time", time,
        time.plusMonths(3).format(DateTimeFormatter.ofPattern("EEEE d MMMM uuuu xxx", Locale.US)));
    Matcher matcher = Pattern.compile("(?<word>\\p{L}+)-(\\d+)").matcher("é-1, zwei-22");
    show("regex", matcher.replaceAll("$2:${word}"));
    show("streams", Stream.of("apple", "avocado", "banana")
        .collect(Collectors.groupingBy(word -> word.charAt(0), TreeMap::new, Collectors.joining("+"))));
  }
}
