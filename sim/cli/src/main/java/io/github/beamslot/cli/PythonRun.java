package io.github.beamslot.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.engine.spi.Spelling;
import io.github.beamslot.run.spi.Run;
import io.github.beamslot.run.spi.Table;
import java.util.List;

/**
 * A run as Python reads it.
 *
 * @param run the results
 * @param text what the command prints of them
 */
public record PythonRun(Run run, String text) {
  /** Returns the table whose file is NAME.csv, as {@link #json}. */
  public String table(String name) throws JsonProcessingException {
    List<Table> tables = List.of(Table.values());
    List<String> names =
        tables.stream().map(table -> table.fileName().replace(".csv", "")).toList();
    int index = names.indexOf(name.replace('_', '-'));
    if (index < 0) {
      throw new BadInputException("unknown table '" + name + "'" + Spelling.hint(name, names));
    }
    return json(run.table(tables.get(index)));
  }

  /** Writes data in one piece, with NaN and Infinity as Python's reader takes them. */
  public static String json(Object data) throws JsonProcessingException {
    return Json.MAPPER.writeValueAsString(data);
  }

  private static final class Json {
    static final JsonMapper MAPPER =
        JsonMapper.builder().disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS).build();
  }
}
