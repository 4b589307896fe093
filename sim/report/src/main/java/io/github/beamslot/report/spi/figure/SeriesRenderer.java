package io.github.beamslot.report.spi.figure;

import java.awt.BasicStroke;
import java.awt.geom.Line2D;
import java.util.BitSet;
import org.jfree.chart.LegendItem;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Draws one series: its line as a single path, its intervals, and markers that do not crowd. */
final class SeriesRenderer extends XYErrorRenderer {
  private static final long serialVersionUID = 1L;
  private static final int MOST_MARKED_POINTS = 16;
  private static final int SPARSE_MARKERS = 7;

  private final BitSet marked = new BitSet();

  private SeriesRenderer(Series series) {
    Style style = series.style;
    setDrawXError(false);
    setDrawYError(series.hasIntervals());
    setErrorStroke(new BasicStroke(0.8f));
    setDrawSeriesLineAsPath(true);
    setUseFillPaint(true);
    setLegendLine(new Line2D.Double(-16, 0, 16, 0));
    setSeriesLinesVisible(0, series.kind != Series.Kind.POINTS);
    setSeriesPaint(0, style.colour());
    setSeriesFillPaint(0, style.markerFill());
    setSeriesStroke(0, style.stroke());
    setSeriesOutlineStroke(0, new BasicStroke(1));
    setSeriesShape(0, style.marker());
    setSeriesShapesVisible(0, series.kind != Series.Kind.CURVE);
    setSeriesVisibleInLegend(0, !series.label.isEmpty());
  }

  /** Adds a series to a plot whose axes are set. */
  static void add(XYPlot plot, int index, Series series, Axis x, Axis y) {
    SeriesRenderer renderer = new SeriesRenderer(series);
    ValueAxis across = plot.getDomainAxis();
    boolean sparse =
        series.kind == Series.Kind.STEPS
            || (series.xs.length > MOST_MARKED_POINTS && series.kind == Series.Kind.LINE);
    // Each series starts its sparse markers elsewhere, so that curves that coincide stay visible.
    double nextMarker = (index * 0.38 % 1) / SPARSE_MARKERS;
    YIntervalSeries data = new YIntervalSeries(series.label, false, true);
    for (int i = 0; i < series.xs.length; i++) {
      if (!x.canShow(series.xs[i])) {
        continue;
      }
      double value = y.canShow(series.ys[i]) ? series.ys[i] : Double.NaN;
      if (series.kind == Series.Kind.STEPS && !data.isEmpty()) {
        double held = data.getYValue(data.getItemCount() - 1);
        data.add(series.xs[i], held, held, held);
      }
      double position = share(across, x, series.xs[i]);
      if (!sparse || position >= nextMarker) {
        renderer.marked.set(data.getItemCount());
        nextMarker = position + 1.0 / SPARSE_MARKERS;
      }
      boolean bar =
          series.hasIntervals() && !Double.isNaN(value + series.lows[i] + series.highs[i]);
      if (bar) {
        ValueAxis up = plot.getRangeAxis();
        data.add(
            series.xs[i],
            value,
            up.getRange().constrain(series.lows[i]),
            up.getRange().constrain(series.highs[i]));
      } else if (series.hasIntervals()) {
        // The library draws a bar regardless: give it one that lies outside the frame.
        double hidden = 2 * Math.abs(plot.getRangeAxis().getUpperBound()) + rangeLength(plot);
        data.add(series.xs[i], value, hidden, hidden);
      } else {
        data.add(series.xs[i], value, value, value);
      }
    }
    YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
    dataset.addSeries(data);
    plot.setDataset(index, dataset);
    plot.setRenderer(index, renderer);
  }

  private static double rangeLength(XYPlot plot) {
    return plot.getRangeAxis().getRange().getLength();
  }

  private static double share(ValueAxis scale, Axis axis, double value) {
    double low = scale.getLowerBound();
    return axis.logarithmic()
        ? Math.log(value / low) / Math.log(scale.getUpperBound() / low)
        : (value - low) / scale.getRange().getLength();
  }

  @Override
  public boolean getItemShapeVisible(int series, int item) {
    return marked.get(item) && super.getItemShapeVisible(series, item);
  }

  @Override
  public LegendItem getLegendItem(int dataset, int series) {
    // The legend takes its marker from the first point, which a sparse series may leave bare.
    boolean first = marked.get(0);
    marked.set(0);
    LegendItem item = super.getLegendItem(dataset, series);
    marked.set(0, first);
    return item;
  }
}
