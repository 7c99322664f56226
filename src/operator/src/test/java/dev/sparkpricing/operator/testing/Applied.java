package dev.sparkpricing.operator.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sparkpricing.operator.observe.FieldOwners;
import io.fabric8.kubernetes.api.model.FieldsV1;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ManagedFieldsEntry;
import io.fabric8.kubernetes.api.model.ManagedFieldsEntryBuilder;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives a Deployment or a Service the managed fields that an API server would record. */
public final class Applied {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<String> ATOMIC =
      Set.of("selector", "nodeSelector", "secretKeyRef", "args", "command", "drop", "tolerations");
  private static final List<String> KEYS =
      List.of("uid", "containerPort", "port", "mountPath", "name");

  private Applied() {}

  public static <T extends HasMetadata> T byTheOperator(T object) {
    return by(FieldOwners.MANAGER, "Apply", object);
  }

  public static <T extends HasMetadata> T byTheRelease(T object) {
    return by("fabric8-kubernetes-client", "Update", object);
  }

  /** Another manager sets or removes the field at this pointer into the managed fields. */
  public static void edit(HasMetadata object, String parent, String field) {
    List<ManagedFieldsEntry> entries = object.getMetadata().getManagedFields();
    ObjectNode ours = JSON.valueToTree(entries.get(0).getFieldsV1());
    ours.withObject(parent).remove(field);
    entries.get(0).setFieldsV1(JSON.convertValue(ours, FieldsV1.class));
    ObjectNode theirs = JSON.createObjectNode();
    theirs.withObject(parent).putObject(field);
    entries.add(entry("kubectl", "Update", theirs));
  }

  private static <T extends HasMetadata> T by(String manager, String operation, T object) {
    ObjectNode fields = fields(JSON.valueToTree(object));
    fields.remove(List.of("f:apiVersion", "f:kind"));
    fields.withObject("/f:metadata").remove(List.of("f:name", "f:namespace"));
    object.getMetadata().getManagedFields().add(entry(manager, operation, fields));
    return object;
  }

  private static ObjectNode fields(JsonNode value) {
    ObjectNode fields = JSON.createObjectNode();
    value.forEachEntry(
        (name, member) ->
            fields.set(
                "f:" + name, ATOMIC.contains(name) ? JSON.createObjectNode() : fields(member)));
    if (value.isArray()) {
      for (JsonNode item : value) {
        String name = KEYS.stream().filter(item::has).findFirst().orElseThrow();
        ObjectNode key = JSON.valueToTree(Map.of(name, item.get(name)));
        if (name.endsWith("ort")) {
          key.put("protocol", "TCP");
        }
        ObjectNode members = fields.putObject("k:" + key);
        if (!name.equals("uid")) {
          members.setAll(fields(item));
          members.putObject(".");
        }
      }
    }
    return fields;
  }

  private static ManagedFieldsEntry entry(String manager, String operation, JsonNode fields) {
    return new ManagedFieldsEntryBuilder()
        .withManager(manager)
        .withOperation(operation)
        .withFieldsV1(JSON.convertValue(fields, FieldsV1.class))
        .build();
  }
}
