package io.github.beamslot.report.spi.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.LengthConstraintType;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/**
 * Lays a figure out: the title, the plot at a fixed size, and under it as much legend as needed.
 */
final class Drawing {
  private static final int WIDTH = 480;
  private static final int PLOT_HEIGHT = 320;
  private static final int TITLE_HEIGHT = 20;
  private static final int MAP_AXIS_SPACE = 62;
  private static final int GAP = 4;

  /** A viewer without Helvetica or Arial may use a font that is this much wider, such as DejaVu. */
  private static final double WIDEST_FONT = 1.3;

  private static final Style REFERENCE = Style.guide(0);

  private Drawing() {}

  static String svg(Figure figure, String id) {
    XYPlot plot = plot(figure);
    SvgCanvas canvas = new SvgCanvas(id);
    int top = figure.title.isEmpty() ? 0 : TITLE_HEIGHT;
    if (figure.toScale) {
      makeToScale(plot);
    }

    LegendTitle legend = new LegendTitle(plot);
    legend.setItemFont(SvgCanvas.SMALL_TEXT);
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 10));
    legend.setPosition(RectangleEdge.BOTTOM);
    var room =
        new RectangleConstraint(
            WIDTH,
            new Range(0, WIDTH),
            LengthConstraintType.RANGE,
            0,
            new Range(0, Short.MAX_VALUE),
            LengthConstraintType.RANGE);
    var legendSize = legend.arrange(canvas, room);
    int height = top + PLOT_HEIGHT + (int) Math.ceil(legendSize.height) + 4;

    canvas.setPaint(Color.WHITE);
    canvas.fillRect(0, 0, WIDTH, height);
    if (top > 0) {
      canvas.setPaint(Color.BLACK);
      canvas.setFont(SvgCanvas.TEXT);
      TextUtils.drawAlignedString(figure.title, canvas, WIDTH / 2f, 5, TextAnchor.TOP_CENTER);
    }
    PlotRenderingInfo drawn = new ChartRenderingInfo(null).getPlotInfo();
    plot.draw(canvas, new Rectangle2D.Double(0, top, WIDTH, PLOT_HEIGHT), null, null, drawn);
    nameReferences(figure, plot, drawn.getDataArea(), canvas);
    double left = Math.max(0, (WIDTH - legendSize.width) / 2);
    legend.draw(
        canvas,
        new Rectangle2D.Double(left, top + PLOT_HEIGHT, legendSize.width, legendSize.height));
    String subject = figure.y.label() + " against " + figure.x.label();
    return canvas.toSvg(WIDTH, height, top > 0 ? figure.title + ": " + subject : subject);
  }

  private static XYPlot plot(Figure figure) {
    XYPlot plot = new XYPlot();
    plot.setDomainAxis(
        Scales.of(figure.x, values(figure, series -> Stream.of(series.xs), figure.verticals)));
    plot.setRangeAxis(
        Scales.of(
            figure.y,
            values(
                figure,
                series -> Stream.of(series.ys, series.lows, series.highs),
                figure.horizontals)));
    plot.setInsets(insets(figure));
    plot.setBackgroundPaint(null);
    plot.setOutlinePaint(Color.BLACK);
    plot.setOutlineStroke(new BasicStroke(0.8f));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    Color grid = new Color(0xE2E2E2);
    plot.setDomainGridlinePaint(grid);
    plot.setRangeGridlinePaint(grid);
    plot.setDomainGridlineStroke(new BasicStroke(0.5f));
    plot.setRangeGridlineStroke(new BasicStroke(0.5f));
    for (int i = 0; i < figure.series.size(); i++) {
      SeriesRenderer.add(plot, i, figure.series.get(i), figure.x, figure.y);
    }
    figure.horizontals.forEach(line -> plot.addRangeMarker(marker(line), Layer.BACKGROUND));
    figure.verticals.forEach(line -> plot.addDomainMarker(marker(line), Layer.BACKGROUND));
    return plot;
  }

  private static DoubleStream values(
      Figure figure, Function<Series, Stream<double[]>> arrays, List<Figure.Reference> lines) {
    return DoubleStream.concat(
        figure.series.stream().flatMap(arrays).flatMapToDouble(Arrays::stream),
        lines.stream().mapToDouble(Figure.Reference::value));
  }

  private static ValueMarker marker(Figure.Reference line) {
    ValueMarker marker = new ValueMarker(line.value(), REFERENCE.colour(), REFERENCE.stroke());
    marker.setAlpha(1);
    return marker;
  }

  /** Leaves room outside the frame for the names of reference lines, where no curve hides them. */
  private static RectangleInsets insets(Figure figure) {
    double widest =
        figure.horizontals.stream()
            .mapToDouble(line -> SvgCanvas.SMALL_TEXT.width(line.label()))
            .max()
            .orElse(0);
    double top = figure.verticals.isEmpty() ? 8 : TITLE_HEIGHT;
    return new RectangleInsets(top, 2, 2, Math.max(16, WIDEST_FONT * widest + 2 * GAP));
  }

  private static void nameReferences(
      Figure figure, XYPlot plot, Rectangle2D frame, SvgCanvas canvas) {
    canvas.setFont(SvgCanvas.SMALL_TEXT);
    canvas.setPaint(REFERENCE.colour());
    for (Figure.Reference line : figure.horizontals) {
      float y = (float) plot.getRangeAxis().valueToJava2D(line.value(), frame, RectangleEdge.LEFT);
      TextUtils.drawAlignedString(
          line.label(), canvas, (float) frame.getMaxX() + GAP, y, TextAnchor.CENTER_LEFT);
    }
    for (Figure.Reference line : figure.verticals) {
      float x =
          (float) plot.getDomainAxis().valueToJava2D(line.value(), frame, RectangleEdge.BOTTOM);
      TextUtils.drawAlignedString(
          line.label(), canvas, x, (float) frame.getMinY() - 1, TextAnchor.BOTTOM_CENTER);
    }
  }

  /** Widens one axis until a unit is as long on both. */
  private static void makeToScale(XYPlot plot) {
    AxisSpace left = new AxisSpace();
    left.setLeft(MAP_AXIS_SPACE);
    plot.setFixedRangeAxisSpace(left);
    AxisSpace bottom = new AxisSpace();
    bottom.setBottom(MAP_AXIS_SPACE - TITLE_HEIGHT);
    plot.setFixedDomainAxisSpace(bottom);
    double width = plot.getInsets().trimWidth(WIDTH) - left.getLeft();
    double height = plot.getInsets().trimHeight(PLOT_HEIGHT) - bottom.getBottom();
    ValueAxis x = plot.getDomainAxis();
    ValueAxis y = plot.getRangeAxis();
    double perPixel = Math.max(x.getRange().getLength() / width, y.getRange().getLength() / height);
    x.setRangeAboutValue(x.getRange().getCentralValue(), perPixel * width);
    y.setRangeAboutValue(y.getRange().getCentralValue(), perPixel * height);
  }
}
