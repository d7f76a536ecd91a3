// java.time, and the calendars that came before it.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.text.SimpleDateFormat;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.chrono.Chronology;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.Stream;
import support.Drill;

public class Times {
  static final List<ZoneId> ZONES = Stream.of("UTC", "Europe/Berlin", "America/St_Johns", "Australia/Lord_Howe")
      .map(ZoneId::of).toList();
  static final List<ChronoUnit> UNITS = List.of(ChronoUnit.values()).subList(2, 12);
  static final List<DateTimeFormatter> FORMATS = List.of(DateTimeFormatter.ISO_ZONED_DATE_TIME,
      DateTimeFormatter.RFC_1123_DATE_TIME,
      DateTimeFormatter.ofPattern("EEEE d MMM uuuu, hh:mm:ss.SSS a VV", Locale.US));

  static ZonedDateTime moment(Drill draw) {
    return Instant.ofEpochSecond(2L * draw.below(Integer.MAX_VALUE), draw.anyInt()).atZone(draw.oneOf(ZONES));
  }

  static LocalDate date(Drill draw) {
    return LocalDate.ofEpochDay(draw.between(-20_000, 60_000));
  }

  public static void main(String[] args) {
    repeat("durations", 3000, draw -> {
      Duration a = Duration.ofSeconds(draw.anyInt(), draw.anyInt());
      Duration b = Duration.ofNanos(draw.anyLong() | 1);
      return all(a.multipliedBy(draw.between(-999, 999)), a.dividedBy(draw.anyInt() | 1), a.dividedBy(b), a.plus(b),
          a.minus(b).abs(), a.toMillis(), a.truncatedTo(ChronoUnit.MINUTES), Duration.parse(b.toString()));
    });
    repeat("dates", 3000, draw -> {
      LocalDate a = date(draw);
      Period period = Period.between(a, date(draw));
      return all(period, a.minus(period.multipliedBy(2).normalized()), a.getDayOfWeek(), a.getDayOfYear(),
          a.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), a.with(TemporalAdjusters.lastInMonth(DayOfWeek.FRIDAY)),
          Chronology.of(draw.oneOf(List.of("Japanese", "Minguo", "ThaiBuddhist"))).date(a),
          a.withDayOfMonth(draw.between(1, 31)));
    });
    repeat("zones", 2000, draw -> {
      ZonedDateTime a = moment(draw);
      return all(a.plus(draw.between(-500, 500), draw.oneOf(UNITS)), a.until(moment(draw), draw.oneOf(UNITS)),
          a.withZoneSameInstant(draw.oneOf(ZONES)), a.getZone().getRules().nextTransition(a.toInstant()));
    });
    repeat("formats", 1000, draw -> {
      DateTimeFormatter format = draw.oneOf(FORMATS);
      String text = format.format(moment(draw));
      return all(text, ZonedDateTime.parse(text, format).toEpochSecond());
    });
    SimpleDateFormat oldFormat = new SimpleDateFormat("yyyy-MM-dd EEE ww HH:mm:ss.SSS Z", Locale.US);
    oldFormat.setTimeZone(TimeZone.getTimeZone(ZONES.get(1)));
    repeat("calendars", 1000, draw -> {
      Calendar calendar = GregorianCalendar.from(moment(draw));
      calendar.add(draw.between(Calendar.MONTH, Calendar.MILLISECOND), draw.between(-400, 400));
      calendar.roll(Calendar.DAY_OF_MONTH, draw.between(-40, 40));
      String text = oldFormat.format(calendar.getTime());
      return all(text, oldFormat.parse(text).getTime(), calendar.getActualMaximum(Calendar.DAY_OF_MONTH));
    });
  }
}
