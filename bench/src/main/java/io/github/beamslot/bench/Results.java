package io.github.beamslot.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.beamslot.engine.BadInputException;
import io.github.beamslot.support.spi.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run of benchmarks, as its JSON file holds it. */
record Results(int version, String machine, List<Entry> entries) {
  static final int VERSION = 1;

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  record Entry(Case benchmark, Timing timing) {}

  static Results of(String machine, Map<Case, Timing> timings) {
    return new Results(
        VERSION,
        machine,
        timings.entrySet().stream().map(e -> new Entry(e.getKey(), e.getValue())).toList());
  }

  static Results read(Path file) {
    try {
      JsonNode tree = JSON.readTree(file.toFile());
      if (tree.path("version").asInt() != VERSION) {
        throw new BadInputException(
            file + " is not a results.json of beamslot bench, format version " + VERSION);
      }
      return JSON.treeToValue(tree, Results.class);
    } catch (JsonProcessingException damaged) {
      throw new BadInputException(
          file + " is not a results.json of beamslot bench: " + damaged.getOriginalMessage());
    } catch (IOException unreadable) {
      throw new BadInputException("cannot read " + unreadable.getMessage());
    }
  }

  void write(Path file) throws JsonProcessingException {
    AtomicFile.writeString(file, JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this));
  }

  Map<Case, Timing> timings() {
    Map<Case, Timing> timings = new LinkedHashMap<>();
    entries.forEach(entry -> timings.put(entry.benchmark, entry.timing));
    return timings;
  }
}
