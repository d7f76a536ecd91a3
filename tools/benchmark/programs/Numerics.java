import java.util.Arrays;
import support.Dice;

/** Floating point in arrays, fields and locals: a linear system, heat flow, and particles on springs. */
public class Numerics {
    static final int ROUNDS = 14;

    /** Gauss-Jordan elimination of a diagonally dominant system. Returns the sum of the unknowns. */
    static double solve(Dice dice, int size) {
        double[][] rows = new double[size][size + 1];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= size; j++) {
                rows[i][j] = dice.fraction() + (i == j ? size : 0);
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            for (int i = 0; i < size; i++) {
                double factor = i == pivot ? 0 : rows[i][pivot] / rows[pivot][pivot];
                for (int j = pivot; j <= size; j++) {
                    rows[i][j] -= factor * rows[pivot][j];
                }
            }
        }
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += rows[i][size] / rows[i][i];
        }
        return sum;
    }

    /** Warms one edge of a square plate. Returns the temperature at its centre. */
    static float diffuse(int side, int steps) {
        float[] plate = new float[side * side];
        for (int step = 0; step < steps; step++) {
            Arrays.fill(plate, 0, side, 100 + step);
            for (int y = 1; y < side - 1; y++) {
                for (int at = y * side + 1; at < (y + 1) * side - 1; at++) {
                    plate[at] = 0.25f * (plate[at - 1] + plate[at + 1] + plate[at - side] + plate[at + side]);
                }
            }
        }
        return plate[side * side / 2 + side / 2];
    }

    static class Particle {
        double x;
        double y;
        double speedX;
        double speedY;

        void pull(Particle other, double seconds) {
            double dx = other.x - x;
            double dy = other.y - y;
            double distance = Math.sqrt(dx * dx + dy * dy + 1e-6);
            double impulse = (distance - 1) / distance * seconds;
            speedX += dx * impulse;
            speedY += dy * impulse;
            other.speedX -= dx * impulse;
            other.speedY -= dy * impulse;
        }
    }

    static double shake(Dice dice, int count, int steps) {
        Particle[] particles = new Particle[count];
        for (int i = 0; i < count; i++) {
            particles[i] = new Particle();
            particles[i].x = dice.fraction() * 3;
            particles[i].y = dice.fraction() * 3;
        }
        for (int step = 0; step < steps; step++) {
            for (int i = 0; i < count; i++) {
                Particle particle = particles[i];
                for (int j = i + 1; j < count; j++) {
                    particle.pull(particles[j], 0.01);
                }
                particle.x += particle.speedX * 0.01;
                particle.y += particle.speedY * 0.01;
            }
        }
        return particles[0].x + particles[0].y;
    }

    public static void main(String[] args) {
        Dice dice = new Dice(4);
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            checksum = checksum * 31 + Double.doubleToLongBits(solve(dice, 140));
            checksum = checksum * 31 + Float.floatToIntBits(diffuse(64, 250 + round));
            checksum = checksum * 31 + Double.doubleToLongBits(shake(dice, 30, 600));
        }
        System.out.println(checksum);
    }
}
