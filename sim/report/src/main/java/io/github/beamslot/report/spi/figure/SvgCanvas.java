package io.github.beamslot.report.spi.figure;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.RenderingHints;
import java.io.StringWriter;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jfree.chart.text.TextUtils;
import org.w3c.dom.Element;

/** A drawing surface that becomes SVG, keeps text as text, and never asks the system for fonts. */
final class SvgCanvas extends SVGGraphics2D {
  static final PortableFont TEXT = new PortableFont(13);
  static final PortableFont SMALL_TEXT = new PortableFont(12);

  private static final Pattern NOT_IN_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  static {
    // Otherwise upright labels become outlines, taken from the system's fonts.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  /** Makes a canvas whose element ids start with a prefix, so that a page can hold several. */
  SvgCanvas(String idPrefix) {
    super(context(idPrefix), false);
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return portable(font).metrics();
  }

  @Override
  public void setFont(Font font) {
    super.setFont(portable(font));
  }

  @Override
  public void setRenderingHint(RenderingHints.Key key, Object value) {
    // The chart library asks for hard pixel edges, which make lines uneven once scaled.
  }

  @Override
  public void drawString(String text, float x, float y) {
    super.drawString(printable(text), x, y);
  }

  /** Returns what has been drawn, as one {@code svg} element with a title for screen readers. */
  String toSvg(int width, int height, String title) {
    Element root = getRoot();
    root.setAttribute("width", Integer.toString(width));
    root.setAttribute("height", Integer.toString(height));
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    root.setAttribute("role", "img");
    root.setAttribute("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif");
    Element name = getDOMFactory().createElementNS(SVG_NAMESPACE_URI, "title");
    name.setTextContent(printable(title));
    root.insertBefore(name, root.getFirstChild());
    try {
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      writer.transform(new DOMSource(root), new StreamResult(text));
      return text + "\n";
    } catch (TransformerException e) {
      throw new IllegalStateException("a figure could not be written as XML", e);
    }
  }

  private static PortableFont portable(Font font) {
    return font instanceof PortableFont portable ? portable : TEXT;
  }

  private static String printable(String text) {
    return NOT_IN_XML.matcher(text).replaceAll(" ");
  }

  private static SVGGeneratorContext context(String idPrefix) {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's XML library is unusable", e);
    }
    context.setComment(null);
    context.setPrecision(2);
    context.setIDGenerator(
        new SVGIDGenerator() {
          @Override
          public String generateID(String kind) {
            return idPrefix + "-" + super.generateID(kind.toLowerCase(Locale.ROOT));
          }
        });
    SVGGeneratorContext.GraphicContextDefaults defaults =
        new SVGGeneratorContext.GraphicContextDefaults();
    defaults.setFont(TEXT);
    context.setGraphicContextDefaults(defaults);
    return context;
  }
}
