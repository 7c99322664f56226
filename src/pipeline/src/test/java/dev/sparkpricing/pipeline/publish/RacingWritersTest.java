package dev.sparkpricing.pipeline.publish;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.pipeline.promotion.Promoter;
import dev.sparkpricing.pipeline.storage.Store;
import dev.sparkpricing.pipeline.testing.S3Tap;
import dev.sparkpricing.pipeline.testing.SeaweedFs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.http.SdkHttpMethod;

class RacingWritersTest {
  private static final int WRITERS = 3;

  @Test
  void onADiskNoWriteIsLost(@TempDir Path folder) throws InterruptedException {
    Shelf shelf = new Shelf(new Store(new Configuration()), folder.toString());
    List<RunRecord> runs = IntStream.range(0, 60).mapToObj(i -> Writers.run("r" + i, 0)).toList();

    race(
        writer ->
            runs.subList(writer * 20, writer * 20 + 20).forEach(run -> shelf.moveTo(run, true)));

    assertThat(shelf.current().orElseThrow().revision()).isEqualTo(60);
  }

  @Nested
  @EnabledIfEnvironmentVariable(named = SeaweedFs.VARIABLE, matches = ".+")
  class OnS3 {
    @TempDir static Path folder;
    private static SeaweedFs s3;
    private static Store store;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
      s3 = SeaweedFs.start(folder);
      store = Writers.store(s3.endpoint());
    }

    @AfterAll
    static void stop() throws IOException {
      s3.close();
    }

    @AfterEach
    void untap() {
      S3Tap.reset();
    }

    @Test
    void theServerHonoursBothConditions() throws IOException, InterruptedException {
      String etag =
          s3.put("/a", "1", "If-None-Match", "*").headers().firstValue("ETag").orElseThrow();

      assertThat(s3.put("/a", "2", "If-None-Match", "*").statusCode()).isEqualTo(412);
      assertThat(s3.put("/a", "2", "If-Match", etag).statusCode()).isEqualTo(200);
      assertThat(s3.put("/a", "3", "If-Match", etag).statusCode()).isEqualTo(412);
    }

    @Test
    void oneJobGetsThePathAndTheOthersAreRefused() throws InterruptedException {
      Shelf shelf = shelf("owned");
      AtomicInteger writes = holdWritesUntilAllHaveRead();

      List<Throwable> refusals = race(writer -> Owner.of("team", "job-" + writer).claim(shelf));

      assertThat(writes).hasValue(1);
      assertThat(refusals)
          .hasSize(WRITERS - 1)
          .allMatch(
              refusal ->
                  refusal instanceof UserFault fault
                      && fault.reason() == UserFault.Reason.OUTPUT_IN_USE);
    }

    @Test
    void ofRunsThatBeatTheSameModelOneIsPromoted() throws InterruptedException {
      Shelf shelf = shelf("promoted");
      shelf.moveTo(Writers.run("first", 0), false);
      AtomicInteger writes = holdWritesUntilAllHaveRead();

      assertThat(race(writer -> new Promoter(shelf).apply(Writers.run("r" + writer, 1)))).isEmpty();

      assertThat(writes).hasValue(1);
      assertThat(shelf.current().orElseThrow().revision()).isEqualTo(2);
    }

    @Test
    void everyPinGetsARevisionOfItsOwn() throws InterruptedException {
      Shelf shelf = shelf("pinned");
      holdWritesUntilAllHaveRead();

      assertThat(race(writer -> shelf.moveTo(Writers.run("r" + writer, 0), true))).isEmpty();

      assertThat(shelf.current().orElseThrow().revision()).isEqualTo(WRITERS);
    }

    @Test
    void rollbackThatLandsJustBeforeAPromotionsWriteStands() {
      Shelf shelf = shelf("rolled-back");
      shelf.moveTo(Writers.run("first", 0), false);
      AtomicBoolean done = new AtomicBoolean();
      S3Tap.before =
          request -> {
            if (request.method() == SdkHttpMethod.PUT && !done.getAndSet(true)) {
              shelf.moveTo(Writers.run("older", 0), true);
            }
          };

      new Promoter(shelf).apply(Writers.run("newer", 1));

      assertThat(shelf.current()).contains(new Current(1, "older", 2, true));
    }

    private Shelf shelf(String name) {
      return new Shelf(store, "s3a://" + SeaweedFs.BUCKET + "/" + name);
    }

    /** Counts the writes that the server accepts. */
    private AtomicInteger holdWritesUntilAllHaveRead() {
      CountDownLatch ready = new CountDownLatch(WRITERS);
      AtomicInteger accepted = new AtomicInteger();
      S3Tap.before =
          request -> {
            if (request.method() == SdkHttpMethod.PUT) {
              ready.countDown();
              assertThat(Uninterruptibles.awaitUninterruptibly(ready, 2, TimeUnit.MINUTES))
                  .isTrue();
            }
          };
      S3Tap.after = request -> accepted.addAndGet(request.method() == SdkHttpMethod.PUT ? 1 : 0);
      return accepted;
    }
  }

  /** Returns what the writers threw. */
  private static List<Throwable> race(IntConsumer write) throws InterruptedException {
    List<Callable<Object>> writers =
        IntStream.range(0, WRITERS)
            .mapToObj(writer -> Executors.callable(() -> write.accept(writer)))
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(WRITERS);
    List<Throwable> thrown = new ArrayList<>();
    for (Future<Object> writer : threads.invokeAll(writers)) {
      try {
        writer.get();
      } catch (ExecutionException e) {
        thrown.add(e.getCause());
      }
    }
    threads.shutdown();
    return thrown;
  }
}
