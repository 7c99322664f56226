package dev.sparkpricing.model.features;

import dev.sparkpricing.model.cells.Labels;
import java.util.Arrays;

/** Feature hashing of a text's words, so that a model holds none of them. */
public final class WordHashing {
  /** How much of a text is read. */
  public static final int MAX_CHARACTERS = 1000;

  /** From here on come scripts that are written without spaces. */
  private static final int FIRST_UNSPACED = 0x2E80;

  private WordHashing() {}

  /**
   * The hashes of the words, of neighbouring pairs, and of a mark for the text's length. An amount
   * of money is skipped, since it may be the price.
   */
  static int[] hashes(String cell, boolean pairs) {
    String text = Labels.key(cell.substring(0, Math.min(cell.length(), MAX_CHARACTERS)));
    int[] hashes = new int[2 + text.length() / 4];
    int count = 0;
    hashes[count++] = -Integer.numberOfLeadingZeros(text.length() * text.length());
    int previous = 0;
    int start = 0;
    while (start < text.length()) {
      int end = endOfWord(text, start);
      if (end > start && !isAmount(text, start, end)) {
        if (count + 2 > hashes.length) {
          hashes = Arrays.copyOf(hashes, 2 * count + 2);
        }
        int hash = hashOf(text, start, end);
        hashes[count++] = hash;
        if (previous != 0 && (pairs || text.charAt(start) >= FIRST_UNSPACED)) {
          hashes[count++] = previous * 0x9E3779B1 + hash;
        }
        previous = hash;
      }
      start = Math.max(end, start + 1);
    }
    return Arrays.copyOf(hashes, count);
  }

  /** That of the substring, without making it. */
  private static int hashOf(String text, int start, int end) {
    int hash = 0;
    for (int at = start; at < end; at++) {
      hash = 31 * hash + text.charAt(at);
    }
    return hash;
  }

  private static int endOfWord(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) < FIRST_UNSPACED && continuesWord(text, end)) {
      end++;
    }
    return end == start && Character.isLetter(text.charAt(start)) ? start + 1 : end;
  }

  private static boolean continuesWord(String text, int at) {
    char next = text.charAt(at);
    if (next == ' ' || (next >= 'a' && next <= 'z')) {
      return next != ' '; // the commonest, without Unicode's tables
    }
    if (next == '.' || next == ',') {
      return at > 0
          && at + 1 < text.length()
          && Character.isDigit(text.charAt(at - 1))
          && Character.isDigit(text.charAt(at + 1));
    }
    return Character.isLetterOrDigit(next) || (next > 127 && isMark(Character.getType(next)));
  }

  private static boolean isMark(int type) {
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  private static boolean isAmount(String text, int start, int end) {
    return Character.isDigit(text.charAt(start))
        && (hasCurrency(text, start - 2, start) || hasCurrency(text, end, end + 2));
  }

  private static boolean hasCurrency(String text, int from, int to) {
    for (int at = Math.max(0, from); at < Math.min(text.length(), to); at++) {
      if (Character.getType(text.charAt(at)) == Character.CURRENCY_SYMBOL) {
        return true;
      }
    }
    return false;
  }
}
