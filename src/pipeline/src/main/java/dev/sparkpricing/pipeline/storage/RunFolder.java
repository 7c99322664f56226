package dev.sparkpricing.pipeline.storage;

import org.apache.hadoop.fs.Path;

/** Where each file of a run lies. */
public record RunFolder(Path path) {

  public static RunFolder of(String output, String run) {
    return new RunFolder(Addresses.child(runs(output), run));
  }

  public static Path runs(String output) {
    return new Path(Addresses.hadoop(output), "runs");
  }

  /** Names the job that the output path belongs to. */
  public static Path owner(String output) {
    return new Path(Addresses.hadoop(output), "owner.json");
  }

  /** Names the latest batch of scores. */
  public static Path scored(String output) {
    return new Path(Addresses.hadoop(output), "scored.json");
  }

  public static Path scores(String output) {
    return new Path(Addresses.hadoop(output), "scores");
  }

  /** Whether a file, by its path from a run's folder, is one that result.json cannot list. */
  public static boolean isUnlisted(String file) {
    return file.matches("(?s)(events|scratch)/.*");
  }

  /** Whether it has a name that runs use. */
  public static boolean isWrittenByARun(String file) {
    return isUnlisted(file)
        || file.matches(
            "(?s)(model|studies|prepared)/.*|report\\.html|spec\\.yaml|trained-rows\\.bloom|(aggregates|comparables|distributions)\\.json|(test-predictions|rejected)\\.csv");
  }

  /** Names the run whose model is in use. */
  public static Path current(String output) {
    return new Path(Addresses.hadoop(output), "current.json");
  }

  public Path file(String name) {
    return new Path(path + "/" + name);
  }

  /** Written last: a folder without it is not a run. */
  public Path result() {
    return file("result.json");
  }

  public Path report() {
    return file("report.html");
  }

  /** What the report's charts show, beyond result.json. */
  public Path aggregates() {
    return file("aggregates.json");
  }

  /** What later runs measure drift from. */
  public Path distributions() {
    return file("distributions.json");
  }

  /** What tells later runs which rows this model has seen. */
  public Path trainedRows() {
    return file("trained-rows.bloom");
  }

  /** The training rows that quotes are compared with. */
  public Path comparables() {
    return file("comparables.json");
  }

  public Path spec() {
    return file("spec.yaml");
  }

  public Path model() {
    return file("model");
  }

  public Path studyModel(String study) {
    return file("studies/" + study + "/model");
  }

  public Path testPredictions() {
    return file("test-predictions.csv");
  }

  public Path rejected() {
    return file("rejected.csv");
  }

  public Path prepared() {
    return file("prepared");
  }

  public Path events() {
    return file("events");
  }

  public Path scratch() {
    return file("scratch");
  }
}
