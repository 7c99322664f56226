package dev.sparkpricing.api.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sparkpricing.api.schema.Format;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** What a price is in, and what it is for. A sign in the files is no proof of either. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Display(
    @Size(max = 3)
        @Format(pattern = "^[A-Z]{3}$", expected = "an ISO 4217 code in capitals, such as EUR")
        @JsonPropertyDescription(
            "The prices' ISO 4217 code, such as EUR. Nothing is converted. Absent: no currency is"
                + " shown.")
        @Nullable String currency,
    @Size(min = 1, max = 32)
        @Format(pattern = "^[^\\x00-\\x1F]+$", expected = "a few words on one line, such as night")
        @JsonPropertyDescription(
            "What a price pays for, such as night or month. It is shown after \"per\". Absent: no"
                + " unit is shown.")
        @Nullable String per) {

  public static final Display UNSET = new Display(null, null);
}
