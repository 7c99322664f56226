package dev.sparkpricing.pipeline.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.api.spec.S3;
import java.util.Map;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.junit.jupiter.api.Test;

class SerializerTest {
  @Test
  void aJobThatAsksForKryoKeepsTheSerializerThatCanWriteRecords() {
    Map<String, String> asked = Map.of("spark.serializer", KryoSerializer.class.getName());

    assertThat(Sessions.configuration(S3.UNSET, asked).get("spark.serializer"))
        .isEqualTo(JavaSerializer.class.getName());
  }
}
