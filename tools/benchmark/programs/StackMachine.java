import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** A switch in a loop: compiles a little Forth-like language, and interprets a count of Collatz steps. */
public class StackMachine {
    static final int ROUNDS = 12;

    /** Variable n is the argument. `x!` stores, `x` loads, and the result is left on the stack. */
    static final String SOURCE = """
        0 s!
        begin 1 n < while
          n x!
          begin 1 x < while
            x 2 % if x 3 * 1 + x! else x 2 / x! then
            s 1 + s!
          repeat
          n 1 - n!
        repeat
        s halt""";

    enum Op { PUSH, LOAD, STORE, ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, LESS, JUMP, JUMP_IF_ZERO, HALT }

    private final Op[] ops = new Op[128];
    private final int[] operands = new int[128];
    private int length;
    private final long[] stack = new long[16];
    private int depth;

    private int emit(Op op, int operand) {
        ops[length] = op;
        operands[length] = operand;
        return length++;
    }

    private void compile(String word, Deque<Integer> open) {
        switch (word) {
            case "+", "-", "*", "/", "%", "<" -> emit(Op.values()[Op.ADD.ordinal() + "+-*/%<".indexOf(word)], 0);
            case "begin" -> open.push(length);
            case "if", "while" -> open.push(emit(Op.JUMP_IF_ZERO, 0));
            case "else" -> {
                operands[open.pop()] = length + 1;
                open.push(emit(Op.JUMP, 0));
            }
            case "then" -> operands[open.pop()] = length;
            case "repeat" -> {
                operands[open.pop()] = length + 1;
                emit(Op.JUMP, open.pop());
            }
            case "halt" -> emit(Op.HALT, 0);
            default -> {
                if (Character.isDigit(word.charAt(0))) {
                    emit(Op.PUSH, Integer.parseInt(word));
                } else {
                    emit(word.endsWith("!") ? Op.STORE : Op.LOAD, word.charAt(0) - 'a');
                }
            }
        }
    }

    private long pop() {
        return stack[--depth];
    }

    long run(long argument) {
        long[] variables = new long[26];
        variables['n' - 'a'] = argument;
        for (int next = 0; ; ) {
            int operand = operands[next];
            switch (ops[next++]) {
                case PUSH -> stack[depth++] = operand;
                case LOAD -> stack[depth++] = variables[operand];
                case STORE -> variables[operand] = pop();
                case ADD -> stack[depth - 2] += pop();
                case SUBTRACT -> stack[depth - 2] -= pop();
                case MULTIPLY -> stack[depth - 2] *= pop();
                case DIVIDE -> stack[depth - 2] /= pop();
                case REMAINDER -> stack[depth - 2] %= pop();
                case LESS -> stack[depth - 2] = stack[depth - 2] < pop() ? 1 : 0;
                case JUMP -> next = operand;
                case JUMP_IF_ZERO -> next = pop() == 0 ? operand : next;
                case HALT -> {
                    return pop();
                }
            }
        }
    }

    public static void main(String[] args) {
        StackMachine machine = new StackMachine();
        Deque<Integer> open = new ArrayDeque<>();
        for (String word : SOURCE.split("\\s+")) {
            machine.compile(word, open);
        }
        long[] steps = new long[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            steps[round] = machine.run(1500 + round);
        }
        System.out.println(Arrays.hashCode(steps));
    }
}
