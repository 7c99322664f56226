package dev.sparkpricing.operator.decide;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sparkpricing.api.driver.Failure;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.rules.Timetable;
import dev.sparkpricing.api.spec.Schedule;
import dev.sparkpricing.api.status.NextRun;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A job's next scheduled time. It stays until a run takes it, so an outage of any length leaves one
 * run to catch up on.
 *
 * @param next absent if there is no schedule, or it is at fault
 */
record Appointment(@Nullable NextRun next, @Nullable Failure fault) {
  /** The stored time if the schedule is still the one that gave it; otherwise the next from now. */
  static Appointment of(JsonNode spec, @Nullable NextRun stored, Instant now) {
    JsonNode given = spec.path("schedule");
    if (!given.isObject()) {
      return new Appointment(null, null);
    }
    Schedule schedule =
        new Schedule(given.path("cron").asText(), given.path("timeZone").textValue());
    String from = schedule.cron() + " " + schedule.timeZoneOrDefault();
    if (stored != null && from.equals(stored.from())) {
      return new Appointment(stored, null);
    }
    try {
      return new Appointment(
          new NextRun(new Timetable(schedule).after(now).toString(), from), null);
    } catch (UserFault fault) {
      return new Appointment(null, Failure.of(fault));
    }
  }

  Optional<Instant> time() {
    return Optional.ofNullable(next).map(NextRun::next).map(Instant::parse);
  }

  boolean isDue(Instant now) {
    return time().filter(time -> !now.isBefore(time)).isPresent();
  }
}
