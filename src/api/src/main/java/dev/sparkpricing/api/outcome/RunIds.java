package dev.sparkpricing.api.outcome;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** Names for runs, such as 20260314-093000-123-k7x2q: they sort by time and fit a DNS label. */
public final class RunIds {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
  // No vowels, so that no word is spelled by chance.
  private static final String LETTERS = "bcdfghjklmnpqrstvwxz23456789";
  private static final SecureRandom RANDOM = new SecureRandom();

  private RunIds() {}

  public static String next(Clock clock) {
    StringBuilder id = new StringBuilder(TIME.format(clock.instant())).append('-');
    RANDOM.ints(5, 0, LETTERS.length()).forEach(index -> id.append(LETTERS.charAt(index)));
    return id.toString();
  }

  /** When a run began; empty for any other name. */
  public static Optional<Instant> timeOf(String id) {
    try {
      return id.matches("\\d{8}-\\d{6}-\\d{3}-\\w{5}")
          ? Optional.of(Instant.from(TIME.parse(id.substring(0, id.lastIndexOf('-')))))
          : Optional.empty();
    } catch (DateTimeException notATime) {
      return Optional.empty();
    }
  }
}
