import java.util.Locale;
import support.Dice;

/** Strings: writes log lines by concatenation, takes them apart again, and wraps the result. */
public class Strings {
    static final int ROUNDS = 85;
    static final String[] LEVELS = {"debug", "info", "warning", "error"};

    static String logLine(Dice dice, int number) {
        String path = "/" + dice.word() + "/" + dice.word() + (number % 16 == 0 ? "/größe-大小" : ".html");
        return number + "," + LEVELS[dice.roll(LEVELS.length)] + ", " + path + " ," + dice.roll(100_000);
    }

    static String describe(String line) {
        String[] fields = line.split(",");
        String path = fields[2].trim();
        String page = path.substring(path.lastIndexOf('/') + 1).replace(".html", "");
        int kilobytes = Integer.parseInt(fields[3]) / 1024;
        return switch (fields[1]) {
            case "error" -> String.format(Locale.ROOT, "%s failed at line %6s", page, fields[0]);
            case "warning" -> page.toUpperCase(Locale.ROOT) + " is slow";
            default -> path.startsWith("/b") || path.contains("ka")
                ? new StringBuilder(page).reverse().toString()
                : Character.toUpperCase(page.charAt(0)) + page.substring(1) + " sent " + kilobytes + " KB";
        };
    }

    static String wrap(String text, int width) {
        StringBuilder wrapped = new StringBuilder(text);
        int lineStart = 0;
        int lastSpace = -1;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == ' ') {
                lastSpace = i;
            }
            if (i - lineStart >= width && lastSpace > lineStart) {
                wrapped.setCharAt(lastSpace, '\n');
                lineStart = lastSpace + 1;
            }
        }
        return wrapped.toString();
    }

    public static void main(String[] args) {
        Dice dice = new Dice(8);
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String[] sentences = new String[300];
            for (int i = 0; i < sentences.length; i++) {
                sentences[i] = describe(logLine(dice, round * sentences.length + i));
            }
            checksum = checksum * 31 + wrap(String.join(". ", sentences), 72).hashCode();
        }
        System.out.println(checksum);
    }
}
