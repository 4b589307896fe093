package io.github.beamslot.report.spi.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** Turns an {@link Axis} into the chart library's: its range, its ticks and their text. */
final class Scales {
  private static final double MARGIN = 0.04;
  private static final int MOST_LOG_TICKS = 10;

  private Scales() {}

  static ValueAxis of(Axis axis, DoubleStream values) {
    ValueAxis scale = axis.logarithmic() ? new PlainLogAxis() : linear(axis.categories());
    scale.setRange(range(axis, values.filter(axis::canShow)));
    scale.setLabel(axis.label());
    scale.setLabelFont(SvgCanvas.TEXT);
    scale.setTickLabelFont(SvgCanvas.SMALL_TEXT);
    scale.setTickLabelInsets(new RectangleInsets(4, 5, 4, 5));
    scale.setTickMarkPaint(Color.BLACK);
    scale.setTickMarkOutsideLength(3);
    scale.setAxisLineVisible(false);
    return scale;
  }

  private static ValueAxis linear(List<String> categories) {
    if (!categories.isEmpty()) {
      SymbolAxis named = new SymbolAxis(null, categories.toArray(String[]::new));
      named.setGridBandsVisible(false);
      return named;
    }
    NumberAxis numbers = new RoundAxis();
    numbers.setNumberFormatOverride(
        new DecimalFormat("0.############", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return numbers;
  }

  private static Range range(Axis axis, DoubleStream values) {
    boolean log = axis.logarithmic();
    DoubleSummaryStatistics data =
        DoubleStream.concat(values, DoubleStream.of(axis.low(), axis.high()).filter(axis::canShow))
            .map(value -> log ? Math.log10(value) : value)
            .summaryStatistics();
    double least = data.getCount() == 0 ? 0 : data.getMin();
    double most = data.getCount() == 0 ? 1 : data.getMax();
    double margin = most > least ? MARGIN * (most - least) : Math.max(Math.abs(most) / 10, 0.5);
    double low = log ? Math.pow(10, least - margin) : least - margin;
    double high = log ? Math.pow(10, most + margin) : most + margin;
    low = axis.canShow(axis.low()) ? axis.low() : low;
    return new Range(low, axis.high() > low ? axis.high() : high);
  }

  /** The library measures the text of the axis's ends, whose many digits would thin the ticks. */
  private static final class RoundAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;

    @Override
    protected double estimateMaximumTickLabelWidth(Graphics2D canvas, TickUnit unit) {
      double farthest = Math.max(Math.abs(getLowerBound()), Math.abs(getUpperBound()));
      double tick = Math.ceil(farthest / unit.getSize()) * unit.getSize();
      // Room for a sign, and for a digit that this tick happens to lack.
      String text = "-0" + getNumberFormatOverride().format(tick);
      return getTickLabelInsets().extendWidth(SvgCanvas.SMALL_TEXT.width(text));
    }
  }

  /** The library's own logarithmic ticks are superscripts, which need the system's fonts. */
  private static final class PlainLogAxis extends LogAxis {
    private static final long serialVersionUID = 1L;
    private static final int[][] MANTISSAS = {{1, 2, 3, 4, 5, 6, 8}, {1, 2, 5}, {1, 3}, {1}};

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
      List<BigDecimal> values = List.of();
      for (int[] mantissas : MANTISSAS) {
        values = ticks(mantissas);
        if (values.size() <= MOST_LOG_TICKS) {
          break;
        }
      }
      TextAnchor anchor =
          RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
      List<NumberTick> ticks = new ArrayList<>();
      for (int i = 0; i < values.size(); i += (values.size() - 1) / MOST_LOG_TICKS + 1) {
        BigDecimal value = values.get(i);
        String text =
            Math.abs(value.scale()) <= 4
                ? value.toPlainString()
                : value.unscaledValue() + "e" + -value.scale();
        ticks.add(new NumberTick(value, text, anchor, TextAnchor.CENTER, 0));
      }
      return ticks;
    }

    private List<BigDecimal> ticks(int[] mantissas) {
      List<BigDecimal> values = new ArrayList<>();
      int last = (int) Math.ceil(Math.log10(getUpperBound()));
      for (int power = (int) Math.floor(Math.log10(getLowerBound())); power <= last; power++) {
        for (int mantissa : mantissas) {
          BigDecimal value = BigDecimal.valueOf(mantissa, -power);
          if (getRange().contains(value.doubleValue())) {
            values.add(value);
          }
        }
      }
      return values;
    }
  }
}
