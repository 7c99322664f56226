package dev.sparkpricing.operator.observe;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.operator.pods.Naming;
import dev.sparkpricing.operator.pods.Server;
import io.fabric8.kubernetes.api.model.FieldsV1;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ManagedFieldsEntry;
import io.fabric8.kubernetes.api.model.ManagedFieldsEntryBuilder;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the managed fields of a quote server's objects. Whoever changes or removes a field takes it
 * from its manager, so they show an edit where a comparison of values would also show defaults,
 * respelled quantities and the work of admission webhooks.
 */
public final class FieldOwners {
  public static final String MANAGER = "spark-pricing-operator";

  private static final String APPLY = "Apply";
  private static final ObjectMapper JSON = new ObjectMapper();

  private FieldOwners() {}

  /** Whether the operator last applied just this, and nobody has edited a field of it since. */
  public static boolean isApplied(HasMetadata wanted, HasMetadata there) {
    ObjectNode fields = JSON.valueToTree(wanted);
    // What identifies an object has no manager.
    fields.remove(List.of("apiVersion", "kind"));
    fields.withObjectProperty("metadata").remove(List.of("name", "namespace"));
    return Server.haveOneDigest(wanted, there)
        && entries(there).noneMatch(FieldOwners::isOurUpdate)
        && entries(there)
            .filter(FieldOwners::isOurApply)
            .anyMatch(entry -> covers(fieldsOf(entry), fields));
  }

  /**
   * The managed fields, with all that the operator wrote in another way counted as applied; empty
   * if there is nothing of that kind. Otherwise an apply could never remove those fields.
   */
  public static Optional<List<ManagedFieldsEntry>> takenOver(HasMetadata there) {
    if (entries(there).noneMatch(FieldOwners::isOurUpdate)) {
      return Optional.empty();
    }
    ObjectNode all = JSON.createObjectNode();
    entries(there).filter(FieldOwners::isOurs).forEach(entry -> add(all, fieldsOf(entry)));
    ManagedFieldsEntry applied =
        new ManagedFieldsEntryBuilder()
            .withManager(MANAGER)
            .withOperation(APPLY)
            .withApiVersion(there.getApiVersion())
            .withFieldsType("FieldsV1")
            .withFieldsV1(JSON.convertValue(all, FieldsV1.class))
            .build();
    return Optional.of(
        Stream.concat(Stream.of(applied), entries(there).filter(entry -> !isOurs(entry))).toList());
  }

  private static boolean isOurs(ManagedFieldsEntry entry) {
    return isOurApply(entry) || isOurUpdate(entry);
  }

  private static boolean isOurApply(ManagedFieldsEntry entry) {
    return APPLY.equals(entry.getOperation()) && MANAGER.equals(entry.getManager());
  }

  /** An earlier release wrote under its client's name, and is known by the label that it set. */
  private static boolean isOurUpdate(ManagedFieldsEntry entry) {
    return !APPLY.equals(entry.getOperation())
        && (MANAGER.equals(entry.getManager())
            || fieldsOf(entry).at("/f:metadata/f:labels").has("f:" + Naming.SERVES));
  }

  private static boolean covers(JsonNode owned, JsonNode value) {
    if (value.isContainerNode() && value.isEmpty()) {
      return true;
    }
    if (owned.isEmpty()) {
      // A value that is owned as a whole has no members.
      return !owned.isMissingNode();
    }
    if (value.isArray()) {
      return value.valueStream().allMatch(item -> coversItem(owned, item));
    }
    return value
        .propertyStream()
        .allMatch(field -> covers(owned.path("f:" + field.getKey()), field.getValue()));
  }

  private static boolean coversItem(JsonNode list, JsonNode item) {
    return list.propertyStream()
        .filter(member -> member.getKey().startsWith("k:"))
        .filter(member -> isKeyOf(item, member.getKey().substring(2)))
        .anyMatch(member -> covers(member.getValue(), item));
  }

  /** A part of the key may be a default that the item leaves out, such as a port's protocol. */
  private static boolean isKeyOf(JsonNode item, String key) {
    try {
      return JSON.readTree(key)
          .propertyStream()
          .filter(part -> item.has(part.getKey()))
          .allMatch(part -> part.getValue().asText().equals(item.get(part.getKey()).asText()));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(ObjectNode all, JsonNode more) {
    more.forEachEntry((name, members) -> add(all.withObjectProperty(name), members));
  }

  private static JsonNode fieldsOf(ManagedFieldsEntry entry) {
    return entry.getFieldsV1() == null ? JSON.missingNode() : JSON.valueToTree(entry.getFieldsV1());
  }

  private static Stream<ManagedFieldsEntry> entries(HasMetadata object) {
    return object.getMetadata().getManagedFields().stream();
  }
}
