package dev.sparkpricing.pipeline.report;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** The text of a report as printed to PDF, without white space, since lines break anywhere. */
record PrintedReport(List<String> pages) {

  static PrintedReport of(Page page, String paper) throws IOException {
    try (PDDocument document = Loader.loadPDF(page.pdf(new Page.PdfOptions().setFormat(paper)))) {
      List<String> pages = new ArrayList<>();
      PDFTextStripper text = new PDFTextStripper();
      for (int number = 1; number <= document.getNumberOfPages(); number++) {
        text.setStartPage(number);
        text.setEndPage(number);
        pages.add(squeezed(text.getText(document)));
      }
      return new PrintedReport(pages);
    }
  }

  /** What the page has in these elements. A name and its value get the colon that print adds. */
  static List<String> expected(Page page, String selector) {
    Object texts =
        page.locator(selector)
            .evaluateAll(
                "all => all.map(one => [...one.childNodes].map(part =>"
                    + " part.textContent).join(':'))");
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  boolean has(String text) {
    String wanted = squeezed(text);
    return pages.stream().anyMatch(page -> page.contains(wanted));
  }

  private static String squeezed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replaceAll("\\s", "");
  }
}
