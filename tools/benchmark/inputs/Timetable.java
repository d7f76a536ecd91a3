import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A journey planner that uses much of the language: javac and ecj compile it, and JUnit tests it. */
public class Timetable implements Iterable<Timetable.Train> {
    private static final Pattern LINE =
        Pattern.compile("(?<from>\\p{L}+) (?<leaves>\\S+) -> (?<to>\\p{L}+) (?<arrives>\\S+) (?<days>\\w+)");

    public record Train(String from, LocalTime leaves, String to, LocalTime arrives, Set<DayOfWeek> days) {
        public Train {
            if (!arrives.isAfter(leaves)) {
                throw new IllegalArgumentException("arrives at " + arrives + " but leaves at " + leaves);
            }
        }
    }

    public sealed interface Ticket {
        record Single() implements Ticket {}

        record Group(int people) implements Ticket {}

        record Railcard(int percentOff) implements Ticket {}
    }

    public record Journey(List<Train> legs) {
        public Duration duration() {
            return Duration.between(legs.get(0).leaves(), legs.get(legs.size() - 1).arrives());
        }

        public long fare(Ticket ticket) {
            long cents = legs.stream()
                .map(leg -> Duration.between(leg.leaves(), leg.arrives()))
                .mapToLong(ride -> 150 + 20 * ride.toMinutes())
                .sum();
            if (ticket instanceof Ticket.Group group && group.people() > 1) {
                return cents + cents * (group.people() - 1) / 2;
            }
            return ticket instanceof Ticket.Railcard card ? cents * (100 - card.percentOff()) / 100 : cents;
        }

        @Override
        public String toString() {
            return legs.stream().map(Train::to).collect(Collectors.joining(" > ", legs.get(0).from() + " > ", ""));
        }
    }

    public static class SyntaxException extends Exception {
        private static final long serialVersionUID = 1;

        SyntaxException(String line, Throwable cause) {
            super("cannot read \"%s\"".formatted(line), cause);
        }
    }

    private final List<Train> trains = new ArrayList<>();

    public static Timetable parse(String text) throws SyntaxException {
        var timetable = new Timetable();
        for (String line : text.lines().map(String::strip).filter(Predicate.not(String::isEmpty)).toList()) {
            Matcher fields = LINE.matcher(line);
            if (!fields.matches()) {
                throw new SyntaxException(line, null);
            }
            try {
                timetable.trains.add(new Train(fields.group("from"), LocalTime.parse(fields.group("leaves")),
                    fields.group("to"), LocalTime.parse(fields.group("arrives")), days(fields.group("days"))));
            } catch (IllegalArgumentException | java.time.DateTimeException e) {
                throw new SyntaxException(line, e);
            }
        }
        timetable.trains.sort(Comparator.comparing(Train::leaves).thenComparing(Train::from));
        return timetable;
    }

    private static Set<DayOfWeek> days(String name) {
        return switch (name) {
            case "daily" -> EnumSet.allOf(DayOfWeek.class);
            case "weekdays" -> EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
            case "weekends" -> EnumSet.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
            default -> throw new IllegalArgumentException("no such days: " + name);
        };
    }

    /** The journey that arrives first. One pass is enough, since the trains are in order of departure. */
    public Optional<Journey> plan(String from, String to, DayOfWeek day, LocalTime earliest) {
        Map<String, Train> reachedBy = new HashMap<>();
        for (Train train : this) {
            Train feeder = reachedBy.get(train.from());
            boolean canBoard = train.from().equals(from)
                ? !train.leaves().isBefore(earliest)
                : feeder != null && feeder.arrives().isBefore(train.leaves());
            if (canBoard && train.days().contains(day) && !train.to().equals(from)) {
                reachedBy.merge(train.to(), train, (a, b) -> b.arrives().isBefore(a.arrives()) ? b : a);
            }
        }
        List<Train> legs = new ArrayList<>();
        for (Train leg = reachedBy.get(to); leg != null; leg = reachedBy.get(leg.from())) {
            legs.add(0, leg);
        }
        return Optional.of(legs).filter(found -> !found.isEmpty()).map(List::copyOf).map(Journey::new);
    }

    @Override
    public Iterator<Train> iterator() {
        return new Iterator<>() {
            private int next;

            @Override
            public boolean hasNext() {
                return next < trains.size();
            }

            @Override
            public Train next() {
                return trains.get(next++);
            }
        };
    }
}
