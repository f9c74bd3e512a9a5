package io.rangesecondary.engine.answer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.apache.lucene.util.NumericUtils;
import org.junit.jupiter.api.Test;

class BucketingTest {
  private static final long DAY = 86_400_000;

  @Test
  void histogramIsCutWhereverItsKeyChanges() {
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      long min = random.nextLong(-3000, 1000);
      long max = min + random.nextInt(3000);
      double interval = random.nextDouble(0.01, 30);
      Bucketing bucketing = Bucketing.histogram(raw -> raw / 10.0, interval, random.nextDouble());
      assertArrayEquals(
          LongStream.rangeClosed(min, max)
              .filter(raw -> raw == min || bucketing.key(raw) != bucketing.key(raw - 1))
              .toArray(),
          bucketing.starts(min, max, true));
    }
  }

  @Test
  void rangesSpanAllLongsAndTakeBothZerosAlike() {
    assertArrayEquals(
        new long[] {Long.MIN_VALUE, -2, 8},
        Bucketing.ranges(raw -> (double) raw, new double[] {7.5, -2, Double.POSITIVE_INFINITY})
            .starts(Long.MIN_VALUE, Long.MAX_VALUE, true));
    long min = NumericUtils.doubleToSortableLong(-1);
    assertArrayEquals(
        new long[] {min, NumericUtils.doubleToSortableLong(-0.0)},
        Bucketing.ranges(NumericUtils::sortableLongToDouble, new double[] {0})
            .starts(min, NumericUtils.doubleToSortableLong(1), true));
  }

  /** At a minute past this midnight, Newfoundland's clocks went back to the day before. */
  @Test
  void dayThatBeginsTwiceHasTwoStretches() {
    ZoneId zone = ZoneId.of("America/St_Johns");
    LongUnaryOperator day =
        millis -> Instant.ofEpochMilli(millis).atZone(zone).toLocalDate().toEpochDay() * DAY;
    Bucketing days =
        Bucketing.dates(
            new ListedField("when", "date", true, false),
            new Bucketing.Calendar(day, key -> key + DAY, DAY, zone, 0));
    long midnight = Instant.parse("2006-10-29T02:30:00Z").toEpochMilli();
    long min = midnight - DAY / 2;
    assertArrayEquals(
        new long[] {min, midnight, midnight + 60_000, midnight + 3_600_000},
        days.starts(min, min + DAY, true));
    assertNull(days.starts(min, min + DAY, false));
  }
}
