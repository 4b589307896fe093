package io.github.beamslot.report.spi.figure;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;
import java.text.AttributedCharacterIterator.Attribute;
import java.util.Map;

/**
 * Helvetica, measured from a table. The JDK measures text through the system's fonts, which a
 * server may lack (it then throws) and which would make a figure differ between machines.
 */
final class PortableFont extends Font {
  private static final long serialVersionUID = 1L;

  /** Advances of the printable ASCII characters in thousandths of the size; Arial's are equal. */
  private static final int[] WIDTHS = {
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584
  };

  private static final int FIRST_WIDE_CHARACTER = 0x2E80;
  private static final float ASCENT = 0.9f;
  private static final float DESCENT = 0.22f;

  PortableFont(int size) {
    super("Helvetica", PLAIN, size);
  }

  double width(String text) {
    return text.codePoints().map(PortableFont::advance).sum() * getSize2D() / 1000.0;
  }

  private static int advance(int character) {
    if (character >= ' ' && character - ' ' < WIDTHS.length) {
      return WIDTHS[character - ' '];
    }
    return character < FIRST_WIDE_CHARACTER ? 600 : 1000;
  }

  @Override
  public String getFamily() {
    return getName();
  }

  /** The SVG library derives a font only to ask for its family. */
  @Override
  public Font deriveFont(Map<? extends Attribute, ?> attributes) {
    return this;
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new Line(text.length(), getSize2D());
  }

  @Override
  public Rectangle2D getStringBounds(String text, FontRenderContext context) {
    float size = getSize2D();
    return new Rectangle2D.Double(0, -ASCENT * size, width(text), (ASCENT + DESCENT) * size);
  }

  FontMetrics metrics() {
    return new FontMetrics(this) {
      private static final long serialVersionUID = 1L;

      @Override
      public int getAscent() {
        return Math.round(ASCENT * getSize2D());
      }

      @Override
      public int getDescent() {
        return Math.round(DESCENT * getSize2D());
      }

      @Override
      public int stringWidth(String text) {
        return (int) Math.round(width(text));
      }
    };
  }

  private static final class Line extends LineMetrics {
    private final int characters;
    private final float size;

    Line(int characters, float size) {
      this.characters = characters;
      this.size = size;
    }

    @Override
    public int getNumChars() {
      return characters;
    }

    @Override
    public float getAscent() {
      return ASCENT * size;
    }

    @Override
    public float getDescent() {
      return DESCENT * size;
    }

    @Override
    public float getLeading() {
      return 0;
    }

    @Override
    public float getHeight() {
      return getAscent() + getDescent();
    }

    @Override
    public int getBaselineIndex() {
      return ROMAN_BASELINE;
    }

    @Override
    public float[] getBaselineOffsets() {
      return new float[] {0, -getAscent() / 2, -getAscent()};
    }

    @Override
    public float getStrikethroughOffset() {
      return -getAscent() / 3;
    }

    @Override
    public float getStrikethroughThickness() {
      return 1;
    }

    @Override
    public float getUnderlineOffset() {
      return getDescent() / 2;
    }

    @Override
    public float getUnderlineThickness() {
      return 1;
    }
  }
}
