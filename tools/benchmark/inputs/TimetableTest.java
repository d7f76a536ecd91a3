import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.instanceOf;
import static org.hamcrest.Matchers.iterableWithSize;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assume.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.RunWith;
import org.junit.runner.notification.RunListener;
import org.junit.runners.Parameterized;

/** JUnit at work: annotations, reflection, rules, matchers, and a time limit, which takes a thread. */
@RunWith(Parameterized.class)
public class TimetableTest {
    private static final String TEXT = """
        Zürich 08:02 -> Bern 08:58 daily
        Bern 09:04 -> Genève 10:47 weekdays
        Bern 09:34 -> Lausanne 10:40 daily
        Lausanne 10:45 -> Genève 11:20 daily
        """;

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Parameterized.Parameter
    public DayOfWeek day;

    private Timetable timetable;

    @Parameterized.Parameters(name = "{0}")
    public static List<DayOfWeek> days() {
        return List.of(DayOfWeek.values());
    }

    @Before
    public void parse() throws Exception {
        timetable = Timetable.parse(TEXT);
    }

    private Optional<Timetable.Journey> leavingAt(int hour) {
        return timetable.plan("Zürich", "Genève", day, LocalTime.of(hour, 0));
    }

    @Test(timeout = 600_000)
    public void takesTheQuickestRoute() {
        String expected = day.getValue() <= 5 ? "Zürich > Bern > Genève" : "Zürich > Bern > Lausanne > Genève";
        assertEquals(expected, leavingAt(8).orElseThrow().toString());
    }

    @Test
    public void findsNothingAfterTheLastTrain() {
        assertEquals(Optional.empty(), leavingAt(9));
    }

    @Test
    public void chargesByTicket() {
        assumeTrue(day.getValue() <= 5);
        Timetable.Journey journey = leavingAt(7).orElseThrow();
        assertEquals(Duration.ofMinutes(165), journey.duration());
        assertEquals(3480, journey.fare(new Timetable.Ticket.Single()));
        assertEquals(6960, journey.fare(new Timetable.Ticket.Group(3)));
        assertEquals(2610, journey.fare(new Timetable.Ticket.Railcard(25)));
    }

    @Test
    public void readsAFile() throws Exception {
        Path file = Files.writeString(folder.newFile().toPath(), TEXT.repeat(25));
        assertThat(Timetable.parse(Files.readString(file)), iterableWithSize(100));
    }

    @Test
    public void refusesTimeTravel() {
        Exception e = assertThrows(Exception.class, () -> Timetable.parse("Bern 09:00 -> Chur 08:00 daily"));
        assertThat(e.getMessage(), containsString("Chur"));
        assertThat(e.getCause(), instanceOf(IllegalArgumentException.class));
    }

    @Test(expected = Timetable.SyntaxException.class)
    public void refusesProse() throws Exception {
        Timetable.parse("the slow train to Chur");
    }

    /** JUnit's own main prints how long the run took, and no two runs would agree on that. */
    public static void main(String[] args) {
        JUnitCore junit = new JUnitCore();
        junit.addListener(new RunListener() {
            @Override
            public void testFinished(Description test) {
                System.out.println(test.getDisplayName());
            }
        });
        Result result = junit.run(TimetableTest.class);
        result.getFailures().forEach(failure -> System.err.println(failure.getTrace()));
        System.out.println(result.getRunCount() + " run, " + result.getAssumptionFailureCount() + " skipped");
        System.exit(result.wasSuccessful() ? 0 : 1);
    }
}
