import support.Dice;

/** Virtual and interface calls with many receivers: evaluates, visits and simplifies expression trees. */
public class Dispatch {
    static final int ROUNDS = 200;

    interface Expression {
        int evaluate(int[] variables);

        <R> R accept(Visitor<R> visitor);

        default boolean isConstant() {
            return false;
        }
    }

    interface Visitor<R> {
        R visitConstant(Constant constant);

        R visitVariable(Variable variable);

        R visitBinary(Binary binary);
    }

    record Constant(int value) implements Expression {
        @Override
        public int evaluate(int[] variables) {
            return value;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitConstant(this);
        }

        @Override
        public boolean isConstant() {
            return true;
        }
    }

    record Variable(int index) implements Expression {
        @Override
        public int evaluate(int[] variables) {
            return variables[index];
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitVariable(this);
        }
    }

    record Binary(Operator operator, Expression left, Expression right) implements Expression {
        @Override
        public int evaluate(int[] variables) {
            return operator.apply(left.evaluate(variables), right.evaluate(variables));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitBinary(this);
        }
    }

    enum Operator {
        PLUS {
            @Override
            int apply(int left, int right) {
                return left + right;
            }
        },
        TIMES {
            @Override
            int apply(int left, int right) {
                return left * right;
            }
        },
        XOR {
            @Override
            int apply(int left, int right) {
                return left ^ right;
            }
        },
        LARGER {
            @Override
            int apply(int left, int right) {
                return left > right ? left : right;
            }
        };

        abstract int apply(int left, int right);
    }

    /** Replaces one variable with its value, and folds what becomes constant. */
    record Substitution(int index, int value) implements Visitor<Expression> {
        @Override
        public Expression visitConstant(Constant constant) {
            return constant;
        }

        @Override
        public Expression visitVariable(Variable variable) {
            return variable.index() == index ? new Constant(value) : variable;
        }

        @Override
        public Expression visitBinary(Binary binary) {
            Binary result = new Binary(binary.operator(), binary.left().accept(this), binary.right().accept(this));
            boolean folds = result.left().isConstant() && result.right().isConstant();
            return folds ? new Constant(result.evaluate(null)) : result;
        }
    }

    static Expression grow(Dice dice, int depth) {
        if (depth == 0 || (depth < 6 && dice.roll(5) == 0)) {
            return dice.roll(3) == 0 ? new Constant(dice.roll(100)) : new Variable(dice.roll(4));
        }
        return new Binary(Operator.values()[dice.roll(4)], grow(dice, depth - 1), grow(dice, depth - 1));
    }

    public static void main(String[] args) {
        Dice dice = new Dice(1);
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Expression expression = grow(dice, 11);
            int[] variables = {3, 5, 7, 11};
            for (int index = 0; index < variables.length; index++) {
                for (int value = 0; value < 20; value++) {
                    variables[index] = value;
                    checksum = checksum * 31 + expression.evaluate(variables);
                }
                expression = expression.accept(new Substitution(index, round));
            }
        }
        System.out.println(checksum);
    }
}
