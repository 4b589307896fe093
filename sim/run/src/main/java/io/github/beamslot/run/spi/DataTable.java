package io.github.beamslot.run.spi;

import java.util.List;

/**
 * One of a run's tables as data, with the columns and rows of its CSV file.
 *
 * @param columns the names
 * @param rows cells of type String, Boolean, Integer, Long or Double; NaN where there is no value
 */
public record DataTable(List<String> columns, List<List<Object>> rows) {}
