import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.summingLong;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import support.Dice;

/** Streams, collectors, lambdas and method references: queries over a season of weather readings. */
public class Streams {
    static final int ROUNDS = 30;

    record Reading(int hour, int temperature, int rain) {}

    record Day(String station, int number, List<Reading> readings) {
        int warmest() {
            return readings.stream().mapToInt(Reading::temperature).max().orElseThrow();
        }

        long rain() {
            return readings.stream().map(Reading::rain).reduce(0, Integer::sum);
        }
    }

    static Day observe(Dice dice, String station, int number) {
        Stream<Reading> readings =
            IntStream.range(0, 8).mapToObj(i -> new Reading(i * 3, dice.roll(40) - 5, dice.roll(4) * dice.roll(4)));
        return new Day(station, number, readings.toList());
    }

    static List<Object> report(List<Day> days, int threshold) {
        Map<String, Long> rainByStation =
            days.stream().collect(groupingBy(Day::station, TreeMap::new, summingLong(Day::rain)));
        Map<Boolean, Long> warmNights = days.stream()
            .flatMap(day -> day.readings().stream())
            .filter(reading -> reading.hour() < 6)
            .collect(partitioningBy(reading -> reading.temperature() > threshold, counting()));
        String earliestHeat = days.stream()
            .filter(day -> day.warmest() > threshold)
            .sorted(Comparator.comparingInt(Day::number).thenComparing(Day::station))
            .map(Day::station)
            .distinct()
            .limit(10)
            .collect(joining(", "));
        long stormyDays = days.stream()
            .filter(day -> day.readings().stream().anyMatch(reading -> reading.rain() > threshold % 9))
            .count();
        return List.of(rainByStation, warmNights, earliestHeat, stormyDays);
    }

    public static void main(String[] args) {
        Dice dice = new Dice(9);
        List<Day> days = Stream.generate(dice::word)
            .limit(20)
            .flatMap(station -> IntStream.range(0, 90).mapToObj(number -> observe(dice, station, number)))
            .toList();
        System.out.println(IntStream.range(0, ROUNDS)
            .mapToLong(round -> report(days, round % 35).hashCode())
            .reduce(0, (checksum, hash) -> checksum * 31 + hash));
    }
}
