package dev.sparkpricing.pipeline.intake;

import dev.sparkpricing.pipeline.reader.survey.Survey;
import org.apache.spark.util.AccumulatorV2;

/** Brings the tasks' surveys to the driver, so that surveying needs no Spark job of its own. */
final class SurveyAccumulator extends AccumulatorV2<Survey, Survey> {
  private static final long serialVersionUID = 1L;

  private Survey survey = new Survey();

  @Override
  public boolean isZero() {
    return survey.isEmpty();
  }

  @Override
  public AccumulatorV2<Survey, Survey> copy() {
    SurveyAccumulator copy = new SurveyAccumulator();
    copy.add(survey);
    return copy;
  }

  @Override
  public void reset() {
    survey = new Survey();
  }

  @Override
  public void add(Survey other) {
    survey.merge(other);
  }

  @Override
  public void merge(AccumulatorV2<Survey, Survey> other) {
    add(other.value());
  }

  @Override
  public Survey value() {
    return survey;
  }
}
