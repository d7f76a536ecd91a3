import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import support.Dice;

/** The library's collections, with boxing and iterators: finds routes through a road network. */
public class Routes {
    static final int ROUNDS = 28;
    static final int TOWNS = 3000;

    record Road(String to, int length) {}

    record Arrival(String town, int distance) implements Comparable<Arrival> {
        @Override
        public int compareTo(Arrival other) {
            return Integer.compare(distance, other.distance);
        }
    }

    private final Map<String, List<Road>> roads = new HashMap<>();

    Map<String, Integer> distancesFrom(String start) {
        Map<String, Integer> settled = new HashMap<>();
        PriorityQueue<Arrival> frontier = new PriorityQueue<>();
        frontier.add(new Arrival(start, 0));
        while (!frontier.isEmpty()) {
            Arrival arrival = frontier.poll();
            if (settled.putIfAbsent(arrival.town(), arrival.distance()) != null) {
                continue;
            }
            for (Road road : roads.get(arrival.town())) {
                if (!settled.containsKey(road.to())) {
                    frontier.add(new Arrival(road.to(), arrival.distance() + road.length()));
                }
            }
        }
        return settled;
    }

    int countReachable(String start, int longestRoad) {
        Set<String> seen = new HashSet<>(List.of(start));
        Deque<String> pending = new ArrayDeque<>(seen);
        while (!pending.isEmpty()) {
            for (Road road : roads.get(pending.removeFirst())) {
                if (road.length() <= longestRoad && seen.add(road.to())) {
                    pending.addLast(road.to());
                }
            }
        }
        return seen.size();
    }

    public static void main(String[] args) {
        Dice dice = new Dice(7);
        List<String> towns = new ArrayList<>();
        while (towns.size() < TOWNS) {
            towns.add(dice.word() + towns.size());
        }
        Routes network = new Routes();
        for (String town : towns) {
            List<Road> roads = new ArrayList<>();
            while (roads.size() < 5) {
                roads.add(new Road(towns.get(dice.roll(TOWNS)), 1 + dice.roll(200)));
            }
            network.roads.put(town, roads);
        }

        long checksum = 0;
        for (String start : towns.subList(0, ROUNDS)) {
            TreeMap<Integer, Integer> townsAtDistance = new TreeMap<>();
            for (Integer distance : network.distancesFrom(start).values()) {
                townsAtDistance.put(distance, townsAtDistance.getOrDefault(distance, 0) + 1);
            }
            for (Map.Entry<Integer, Integer> entry : townsAtDistance.tailMap(100).entrySet()) {
                checksum = checksum * 31 + entry.getKey() * entry.getValue();
            }
            checksum += network.countReachable(start, 150);
        }
        System.out.println(checksum);
    }
}
