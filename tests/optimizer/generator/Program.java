import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One random class, grown from a grammar. In a rule, a capital letter between angle brackets stands for another
 * phrase: an int, a long, a double, a float, a test, an object, an array, a statement. A method calls only earlier
 * ones and every loop is bounded, so the program ends.
 */
class Program {
    static final int METHODS = 6;
    static final Pattern HOLE = Pattern.compile("<([A-Z])>");

    // Each kind's phrases that have no holes, and then all the others.
    static final String[] INTS = {"i", "j", "k", "#", "#", "a.small", "b.small", "Cell.counter", "v.length", "turn"};
    static final String[] INT_RULES = {
        "(<I> + <I>)", "(<I> - <I>)", "(<I> * <I>)", "(<I> ^ <I>)", "(<I> & <I>)", "(<I> | <I>)", "(<I> << <I>)",
        "(<I> >> #)", "(<I> >>> <I>)", "(<I> / (<I> | 1))", "(<I> % 7)", "(<I> / 16)", "(<I> % (i & 63))", "(<I> / -1)",
        "(int) <L>", "(int) <D>", "(int) <F>", "(byte) <I>", "(char) <I>", "(short) <I>", "(<T> ? <I> : <I>)", "i++", "--j",
        "(k = <I>)", "<O>.small", "<O>.tiny", "<O>.mix(<O>)", "((Mixer) <O>).mix(<O>)", "<O>.guarded()", "<A>[<I> & 3]",
        "v[<I> & 7]", "Cell.TABLE[<I> & 7]", "Cell.total(<I>, <I>)", "Cell.total(<A>)", "Math.max(<I>, <I>)",
        "Math.min(<I>, <I>)", "Math.abs(<I>)", "Integer.rotateLeft(<I>, <I>)", "Long.compare(<L>, <L>)",
        "Float.floatToIntBits(<F>)", "Cell.FIXED.applyAsInt(<I>, <I>)", "combiner(<I>).applyAsInt(<I>, <I>)",
        "(\"x\" + i + <L>).hashCode()", "new StringBuilder().append(<I>).append('c').length()", "<C>", "<C>",
    };
    static final String[] LONGS = {"p", "q", "#L", "0x7fedcba987654321L", "a.large"};
    static final String[] LONG_RULES = {
        "(<L> + <L>)", "(<L> - <I>)", "(<L> * <L>)", "(<L> ^ <L>)", "(<L> >>> <I>)", "(<L> << #)", "(<L> / (<L> | 1))",
        "(<L> % 1000003L)", "(long) <I>", "(long) <D>", "<O>.digest()", "Math.max(<L>, <L>)", "Math.abs(<L>)",
        "Long.rotateLeft(<L>, <I>)", "Double.doubleToLongBits(<D>)", "(p += <I>)",
    };
    static final String[] DOUBLES = {"x", "#.5", "b.real", "Double.NaN", "-0.0"};
    static final String[] DOUBLE_RULES = {
        "(<D> + <D>)", "(<D> - <D>)", "(<D> * <D>)", "(<D> / <D>)", "(double) <I>", "(double) <L>", "(double) <F>",
        "Math.sqrt(<D>)", "Math.abs(<D>)", "Math.min(<D>, <D>)", "Math.max(<D>, <D>)", "<O>.real",
    };
    static final String[] FLOATS = {"f", "#f"};
    static final String[] FLOAT_RULES = {"(<F> + <F>)", "(<F> * <F>)", "(float) <I>", "(float) <D>"};
    static final String[] TESTS = {"i < j", "(turn & 1) == 0", "a == b", "turn > 170 && turn % 9 == 0"};
    static final String[] TEST_RULES = {
        "<I> < <I>", "<I> == <I>", "<I> >= #", "<L> > <L>", "<D> <= <D>", "!(<F> < <F>)", "(<T> && <T>)", "(<T> || <T>)",
        "(Cell) <O> instanceof Counter", "(Cell) <O> != <O>", "<O>.next == null",
    };
    static final String[] OBJECTS = {"a", "b", "c", "a", "b", "Cell.ORIGIN", "Cell.kept", "new Cell(i, p)"};
    static final String[] OBJECT_RULES = {
        "new Cell(<I>, <L>)", "new Cell(<I>, <L>)", "new Counter(<I>, <L>)", "new Keeper(<I>, <L>)", "<O>.bump(<I>)",
        "<O>.plus(<O>)", "(<T> ? <O> : <O>)", "Cell.either(<T>, <O>, <O>)", "(b = <O>)", "make(<I>)", "a", "b",
    };
    static final String[] ARRAYS = {"v", "v", "Cell.TABLE"};
    static final String[] ARRAY_RULES = {"(new int[] {<I>, <I>, <I>, <I>})", "(new int[4 + (<I> & 31)])", "v.clone()"};
    static final String[] STATEMENTS = {"i++;", "j += k;", "Cell.counter += i;", "q ^= p;", "a = new Cell(j, q);"};
    static final String[] STATEMENT_RULES = {
        "i = <I>;", "j += <I>;", "k ^= <I>;", "p = <L>;", "q += <L>;", "x = <D>;", "f = <F>;", "a = <O>;", "b = <O>;",
        "v = <A>;", "v[<I> & 3] = <I>;", "v[i & 3] += <I>;", "<O>.small += <I>;", "a.real = <D>;", "b.tiny = (byte) <I>;",
        "a.next = new Cell(<I>, 1);", "b.next = <O>;", "if (turn == 190) { Cell.kept = <O>; }",
        "if (<T>) { <S> <S> }", "if (<T>) { <S> } else { <S> <S> }", "for (int n@ = 0; n@ < 3; n@++) { <S> i += n@; <S> }",
        "{ int n@ = 2; do { <S> if (<T>) { continue; } <S> } while (n@-- > 0); }",
        "switch (<I> & 3) { case 0: <S> case 1: <S> break; default: <S> }",
        "switch (<I> % 50) { case -7: <S> break; case 30: <S> }",
        "try { <S> <S> } catch (RuntimeException e@) { k += e@.getClass().getName().length(); <S> }",
        "try { <S> } finally { <S> }", "if (<T> && turn % 5 == 0) { throw new IllegalStateException(); }",
        "synchronized (<O>) { <S> }", "{ Cell t@ = new Cell(<I>, <L>); <S> q += t@.bump(<I>).digest(); }",
        "{ Cell t@ = new Counter(<I>, 3); t@.next = <O>; <S> j += t@.mix(t@.next); }",
    };

    final int seed;
    final Random random;
    int method;
    int names;
    int callsLeft;

    Program(int seed) {
        this.seed = seed;
        random = new Random(seed * 7919L + 1);
    }

    String phrase(char kind, int depth) {
        String rule = switch (kind) {
            case 'I' -> choose(INTS, INT_RULES, depth);
            case 'L' -> choose(LONGS, LONG_RULES, depth);
            case 'D' -> choose(DOUBLES, DOUBLE_RULES, depth);
            case 'F' -> choose(FLOATS, FLOAT_RULES, depth);
            case 'T' -> choose(TESTS, TEST_RULES, depth);
            case 'O' -> choose(OBJECTS, OBJECT_RULES, depth);
            case 'A' -> choose(ARRAYS, ARRAY_RULES, depth);
            case 'S' -> choose(STATEMENTS, STATEMENT_RULES, depth);
            default -> method > 0 && callsLeft-- > 0 ? "m" + random.nextInt(method) + "(<I>, <L>, <O>)" : "i";
        };
        rule = rule.replace("#", String.valueOf(random.nextInt(200))).replace("@", String.valueOf(names++));
        // The ends of a phrase must not join with its neighbours, as two minus signs would.
        String text = HOLE.matcher(rule).replaceAll(
            hole -> Matcher.quoteReplacement(phrase(hole.group(1).charAt(0), depth - 1)));
        return kind == 'S' ? text + "\n" : "(" + text + ")";
    }

    String choose(String[] leaves, String[] rules, int depth) {
        String[] choices = depth <= 0 || random.nextInt(5) == 0 ? leaves : rules;
        return choices[random.nextInt(choices.length)];
    }

    // The early methods are small enough to be inlined.
    String method() {
        StringBuilder body = new StringBuilder();
        callsLeft = 2;
        for (int count = method < 2 ? 0 : 2 + random.nextInt(2 * method); count > 0; count--) {
            body.append("try { %s } catch (ArithmeticException | ArrayIndexOutOfBoundsException e) { k++; }\n"
                .formatted(phrase('S', 4)));
        }
        if (method < 2) {
            return "static int m%d(int i, long p, Cell c) { return %s; }\n".formatted(method, new String[] {
                "c.small + i", "new Cell(i, p).mix(c)", "c.bump(i).small", "i > p ? c.tiny : 100 / i", "c.mix(c)",
                "(int) new Counter(i, p).plus(c).large", "Cell.total(i, c.small)"}[random.nextInt(7)]);
        }
        return """
            static int m%d(int i, long p, Cell c) {
            int j = turn, k = 1; long q = i; double x = 0.25; float f = i;
            Cell a = new Cell(i, p), b = %s; int[] v = new int[%d];
            %sreturn Long.hashCode(i + 3L * j + 5L * k + p + 7 * q + Double.hashCode(x) + Float.hashCode(f) + a.digest()
                + b.digest() + Cell.total(v));
            }
            """.formatted(method, random.nextBoolean() ? "c" : "new Counter(1, p)", 4 + random.nextInt(5), body);
    }

    String source() {
        StringBuilder methods = new StringBuilder();
        StringBuilder calls = new StringBuilder();
        for (method = 0; method < METHODS; method++) {
            methods.append(method());
            calls.append("""
                try { hash = hash * 31 + m%d((int) hash >> (turn & 31), hash, turn < 160 ? new Cell(turn, 1) : Cell.kept); }
                catch (RuntimeException e) { hash += e.getClass().getName().hashCode() + e.getStackTrace()[0].getLineNumber(); }
                """.formatted(method));
        }
        return """
            class Program%d {
            static int turn;
            static Cell make(int small) { return new Cell(small, turn); }
            static java.util.function.IntBinaryOperator combiner(int bias) { return (left, right) -> left - right + bias; }
            %s
            static long run() {
            long hash = %d;
            for (turn = 0; turn < 220; turn++) {
            if (Cell.kept == null) { Cell.kept = new Keeper(turn, hash); }
            %s}
            return hash + Cell.counter + Cell.ORIGIN.digest();
            }
            }
            """.formatted(seed, methods, seed, calls);
    }
}
