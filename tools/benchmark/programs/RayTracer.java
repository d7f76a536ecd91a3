import java.util.ArrayList;
import java.util.List;
import support.Dice;

/** Floating point in small immutable objects: traces mirrored spheres, with shadows. */
public class RayTracer {
    static final int ROUNDS = 15;
    static final int PIXELS = 80;
    static final Vector TO_LIGHT = new Vector(-1, 2, -2).unit();

    record Vector(double x, double y, double z) {
        Vector plus(Vector other) {
            return new Vector(x + other.x, y + other.y, z + other.z);
        }

        Vector minus(Vector other) {
            return new Vector(x - other.x, y - other.y, z - other.z);
        }

        Vector times(double factor) {
            return new Vector(x * factor, y * factor, z * factor);
        }

        double dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }

        Vector unit() {
            return times(1 / Math.sqrt(dot(this)));
        }
    }

    record Ray(Vector origin, Vector direction) {}

    record Hit(Sphere sphere, double distance) {}

    record Sphere(Vector centre, double radius, Vector colour) {
        Hit intersect(Ray ray) {
            Vector toCentre = centre.minus(ray.origin());
            double along = toCentre.dot(ray.direction());
            double halfChordSquared = radius * radius - toCentre.dot(toCentre) + along * along;
            if (halfChordSquared < 0) {
                return null;
            }
            double distance = along - Math.sqrt(halfChordSquared);
            return distance > 1e-6 ? new Hit(this, distance) : null;
        }
    }

    private final List<Sphere> scene = new ArrayList<>();

    Hit nearestHit(Ray ray) {
        Hit nearest = null;
        for (Sphere sphere : scene) {
            Hit hit = sphere.intersect(ray);
            if (hit != null && (nearest == null || hit.distance() < nearest.distance())) {
                nearest = hit;
            }
        }
        return nearest;
    }

    Vector trace(Ray ray, int bounces) {
        Hit hit = bounces == 0 ? null : nearestHit(ray);
        if (hit == null) {
            return new Vector(0.2, 0.3, 0.6).times(1 + ray.direction().y());
        }
        Vector point = ray.origin().plus(ray.direction().times(hit.distance()));
        Vector normal = point.minus(hit.sphere().centre()).unit();
        double light = nearestHit(new Ray(point, TO_LIGHT)) == null ? Math.max(0, normal.dot(TO_LIGHT)) : 0;
        Vector mirrored = ray.direction().minus(normal.times(2 * normal.dot(ray.direction())));
        return hit.sphere().colour().times(light).plus(trace(new Ray(point, mirrored), bounces - 1).times(0.4));
    }

    public static void main(String[] args) {
        Dice dice = new Dice(5);
        RayTracer tracer = new RayTracer();
        for (int i = 0; i < 12; i++) {
            Vector colour = new Vector(dice.fraction(), dice.fraction(), dice.fraction());
            tracer.scene.add(new Sphere(new Vector(i % 4 * 2 - 3, i / 4 * 2 - 2, 7 + dice.roll(3)), 0.9, colour));
        }
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Vector eye = new Vector(round * 0.1, 0, 0);
            for (int pixel = 0; pixel < PIXELS * PIXELS; pixel++) {
                Vector direction = new Vector(pixel % PIXELS - PIXELS / 2, pixel / PIXELS - PIXELS / 2, PIXELS);
                Vector colour = tracer.trace(new Ray(eye, direction.unit()), 4).times(255);
                checksum = checksum * 31 + ((int) colour.x() << 16 | (int) colour.y() << 8 | (int) colour.z());
            }
        }
        System.out.println(checksum);
    }
}
