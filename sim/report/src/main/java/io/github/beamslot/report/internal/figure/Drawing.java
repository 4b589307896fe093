package io.github.beamslot.report.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.LengthConstraintType;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.LengthAdjustmentType;
import org.jfree.chart.ui.RectangleAnchor;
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
  private static final RectangleInsets INSETS = new RectangleInsets(8, 2, 2, 16);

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
    plot.draw(canvas, new Rectangle2D.Double(0, top, WIDTH, PLOT_HEIGHT), null, null, null);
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
    plot.setInsets(INSETS);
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
    for (Figure.Reference line : figure.horizontals) {
      plot.addRangeMarker(
          marker(line, RectangleAnchor.TOP_LEFT, TextAnchor.BOTTOM_LEFT), Layer.BACKGROUND);
    }
    for (Figure.Reference line : figure.verticals) {
      plot.addDomainMarker(
          marker(line, RectangleAnchor.BOTTOM_LEFT, TextAnchor.BOTTOM_RIGHT), Layer.BACKGROUND);
    }
    return plot;
  }

  private static DoubleStream values(
      Figure figure, Function<Series, Stream<double[]>> arrays, List<Figure.Reference> lines) {
    return DoubleStream.concat(
        figure.series.stream().flatMap(arrays).flatMapToDouble(Arrays::stream),
        lines.stream().mapToDouble(Figure.Reference::value));
  }

  private static ValueMarker marker(Figure.Reference line, RectangleAnchor at, TextAnchor text) {
    Style style = Style.guide(0);
    ValueMarker marker = new ValueMarker(line.value(), style.colour(), style.stroke());
    marker.setAlpha(1);
    marker.setLabel(line.label());
    marker.setLabelFont(SvgCanvas.SMALL_TEXT);
    marker.setLabelPaint(style.colour());
    marker.setLabelBackgroundColor(new Color(0, true));
    marker.setLabelAnchor(at);
    marker.setLabelTextAnchor(text);
    marker.setLabelOffsetType(LengthAdjustmentType.EXPAND);
    return marker;
  }

  /** Widens one axis until a unit is as long on both. */
  private static void makeToScale(XYPlot plot) {
    AxisSpace left = new AxisSpace();
    left.setLeft(MAP_AXIS_SPACE);
    plot.setFixedRangeAxisSpace(left);
    AxisSpace bottom = new AxisSpace();
    bottom.setBottom(MAP_AXIS_SPACE - TITLE_HEIGHT);
    plot.setFixedDomainAxisSpace(bottom);
    double width = INSETS.trimWidth(WIDTH) - left.getLeft();
    double height = INSETS.trimHeight(PLOT_HEIGHT) - bottom.getBottom();
    ValueAxis x = plot.getDomainAxis();
    ValueAxis y = plot.getRangeAxis();
    double perPixel = Math.max(x.getRange().getLength() / width, y.getRange().getLength() / height);
    x.setRangeAboutValue(x.getRange().getCentralValue(), perPixel * width);
    y.setRangeAboutValue(y.getRange().getCentralValue(), perPixel * height);
  }
}
