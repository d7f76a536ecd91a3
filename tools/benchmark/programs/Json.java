import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import support.Dice;

/** A recursive-descent parser and a printer with type tests: JSON with integers, to text and back. */
public class Json {
    static final int ROUNDS = 12;

    private final String text;
    private int position;

    Json(String text) {
        this.text = text;
    }

    private boolean accept(char expected) {
        while (Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        boolean found = text.charAt(position) == expected;
        position += found ? 1 : 0;
        return found;
    }

    Object parseValue() {
        if (accept('{')) {
            Map<Object, Object> members = new LinkedHashMap<>();
            for (; !accept('}'); accept(',')) {
                Object name = parseValue();
                accept(':');
                members.put(name, parseValue());
            }
            return members;
        }
        if (accept('[')) {
            List<Object> elements = new ArrayList<>();
            for (; !accept(']'); accept(',')) {
                elements.add(parseValue());
            }
            return elements;
        }
        return accept('"') ? parseString() : parseLiteral();
    }

    private String parseString() {
        StringBuilder string = new StringBuilder();
        for (char next = text.charAt(position++); next != '"'; next = text.charAt(position++)) {
            string.append(next == '\\' ? text.charAt(position++) : next);
        }
        return string.toString();
    }

    private Object parseLiteral() {
        int start = position;
        while (Character.isLetterOrDigit(text.charAt(position)) || text.charAt(position) == '-') {
            position++;
        }
        String literal = text.substring(start, position);
        return switch (literal) {
            case "true" -> Boolean.TRUE;
            case "false" -> Boolean.FALSE;
            case "null" -> null;
            default -> Long.valueOf(literal);
        };
    }

    static StringBuilder print(Object value, StringBuilder out) {
        String separator = "";
        if (value instanceof Map<?, ?> members) {
            out.append('{');
            for (Map.Entry<?, ?> member : members.entrySet()) {
                print(member.getValue(), print(member.getKey(), out.append(separator)).append(": "));
                separator = ",\n";
            }
            return out.append('}');
        }
        if (value instanceof List<?> elements) {
            out.append('[');
            for (Object element : elements) {
                print(element, out.append(separator));
                separator = ", ";
            }
            return out.append(']');
        }
        if (value instanceof String string) {
            return out.append('"').append(string.replace("\"", "\\\"")).append('"');
        }
        return out.append(value);
    }

    static Object person(Dice dice, int generations) {
        List<Object> children = new ArrayList<>();
        while (generations > 0 && children.size() < 4) {
            children.add(person(dice, generations - 1));
        }
        Map<String, Object> person = new LinkedHashMap<>();
        person.put("name", dice.word() + " \"" + dice.word() + "\" " + dice.word());
        person.put("savings", dice.roll(1_000_000) - 50_000L);
        person.put("married", dice.roll(5) == 0 ? null : dice.roll(2) == 0);
        person.put("children", children);
        return person;
    }

    public static void main(String[] args) {
        Object family = person(new Dice(14), 5);
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            family = new Json(print(family, new StringBuilder()).toString()).parseValue();
            checksum = checksum * 31 + family.hashCode();
        }
        System.out.println(checksum);
    }
}
