package dev.sparkpricing.pipeline.features;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/** Examples that serialise as bare numbers, which is several times faster than as objects. */
final class ExampleArray implements Serializable {
  private static final long serialVersionUID = 1L;

  private transient Example[] examples;

  ExampleArray(Example[] examples) {
    this.examples = examples;
  }

  Example[] examples() {
    return examples;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(examples.length);
    for (Example example : examples) {
      out.writeLong(example.shuffle());
      out.writeInt(example.fold());
      out.writeDouble(example.price());
      write(example.features(), out);
      write(example.extras(), out);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    examples = new Example[in.readInt()];
    for (int i = 0; i < examples.length; i++) {
      examples[i] = new Example(in.readLong(), in.readInt(), in.readDouble(), read(in), read(in));
    }
  }

  private static void write(double[] numbers, ObjectOutputStream out) throws IOException {
    out.writeInt(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private static double[] read(ObjectInputStream in) throws IOException {
    double[] numbers = new double[in.readInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.readDouble();
    }
    return numbers;
  }
}
