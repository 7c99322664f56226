package dev.sparkpricing.api.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sparkpricing.api.schema.Format;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** When a job runs again by itself. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Schedule(
    @Required
        @Size(min = 1, max = 256)
        @Format(
            pattern =
                "^(@(yearly|monthly|weekly|daily|hourly)|[-0-9A-Za-z*,/]+( +[-0-9A-Za-z*,/]+){4})$",
            expected =
                "five fields for minute, hour, day, month and weekday, such as \"0 3 * * 1\", or"
                    + " @hourly, @daily, @weekly, @monthly or @yearly")
        @JsonPropertyDescription(
            "Minute, hour, day of the month, month and weekday, such as \"0 3 * * 1\" for Mondays"
                + " at 03:00. Also @hourly, @daily, @weekly, @monthly and @yearly.")
        String cron,
    @Size(min = 1, max = 64)
        @JsonPropertyDescription("A name from the tz database, such as Europe/Paris. Default: UTC.")
        @Nullable String timeZone) {

  public String timeZoneOrDefault() {
    return requireNonNullElse(timeZone, "UTC");
  }
}
