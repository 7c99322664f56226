package dev.sparkpricing.pipeline.storage;

import org.apache.hadoop.fs.Path;

/** Where each file of a run lies. */
public record RunFolder(Path path) {

  public static RunFolder of(String output, String run) {
    return new RunFolder(new Path(new Path(Addresses.hadoop(output), "runs"), run));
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
