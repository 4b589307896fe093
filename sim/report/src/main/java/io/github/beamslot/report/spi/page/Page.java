package io.github.beamslot.report.spi.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.beamslot.report.spi.figure.Figure;
import io.github.beamslot.support.spi.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;

/** A {@code report.html} that needs no other file and runs no script. All text stays text. */
public final class Page {
  /** The folder, beside the page, that takes each figure's SVG and CSV. */
  public static final String FIGURES = "figures";

  /** The page's own name. */
  public static final String FILE = "report.html";

  private final Path folder;
  private final Document document = Document.createShell("");
  private Element part;

  /** Starts the page of a folder. */
  public Page(Path folder, String title) {
    this.folder = folder;
    document.outputSettings().prettyPrint(false);
    document.prependChild(new DocumentType("html", "", ""));
    document.expectFirst("html").attr("lang", "en");
    Element head = document.head();
    head.appendElement("meta").attr("charset", "utf-8");
    head.appendElement("meta")
        .attr("name", "viewport")
        .attr("content", "width=device-width, initial-scale=1");
    head.appendElement("meta")
        .attr("http-equiv", "Content-Security-Policy")
        .attr("content", "default-src 'none'; style-src 'unsafe-inline'");
    document.title(title);
    head.appendElement("style").appendChild(new DataNode(styleSheet()));
    document.body().appendElement("h1").text(title);
    part = document.body().appendElement("div");
  }

  /** Starts a section. */
  public void section(String heading, String introduction) {
    append("h2").text(heading);
    paragraph(introduction);
  }

  /** Adds a paragraph. */
  public void paragraph(String text) {
    append("p").text(text);
  }

  /** Adds a paragraph that stands out. */
  public void warning(String text) {
    append("p").addClass("warning").text(text);
  }

  /** Adds text whose lines and spaces matter. */
  public void listing(String text) {
    append("pre").text(text);
  }

  /** Adds a table. */
  public void table(Table table) {
    Element grid = append("div").addClass("table").appendElement("table");
    addRow(grid.appendElement("thead"), "th", table.header(), table);
    Element body = grid.appendElement("tbody");
    table.rows().forEach(row -> addRow(body, "td", row, table));
  }

  /** Writes a figure's files and shows it, beside any figure just before it. */
  public void figure(String name, Figure figure) {
    Element last = part.lastElementChild();
    Element row =
        last != null && last.hasClass("figures") ? last : append("div").addClass("figures");
    Element frame = row.appendElement("figure");
    frame.appendChild(new DataNode(figure.write(folder.resolve(FIGURES), name)));
    Element caption = frame.appendElement("figcaption");
    for (String file : List.of(name + ".svg", name + ".csv")) {
      caption.appendElement("a").attr("href", FIGURES + "/" + file).text(file);
      caption.appendText(" ");
    }
  }

  /** Puts what follows above all that was added so far, as findings go above their evidence. */
  public void returnToTop() {
    Element top = document.createElement("div");
    part.before(top);
    part = top;
  }

  /** Writes the page and returns its file. */
  public Path write() {
    Path file = folder.resolve(FILE);
    AtomicFile.writeString(file, document.outerHtml() + "\n");
    return file;
  }

  private Element append(String tag) {
    return part.appendText("\n").appendElement(tag);
  }

  private static void addRow(Element group, String tag, List<String> cells, Table table) {
    Element row = group.appendElement("tr");
    for (int column = 0; column < cells.size(); column++) {
      Element cell = row.appendElement(tag).text(cells.get(column));
      if (column >= table.textColumns()) {
        cell.addClass("number");
      }
    }
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
