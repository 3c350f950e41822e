package org.latentforce.internal.model.symbolic;

import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The turn that each {@link Angle} is fitted in. A saved fit keeps it with the model's files.
 *
 * @param cells how many observed cells they were chosen for
 * @param moves how often they have moved for those
 * @param middles of the turns that were chosen
 */
public record Turns(int cells, int moves, Map<Key, Double> middles) {

  /** Those of the priors as they are written. */
  public static final Turns WRITTEN = new Turns(0, 0, Map.of());

  /**
   * One angle.
   *
   * @param series empty for a parameter that all share
   */
  public record Key(String parameter, String series) {}

  /** Whether a parameter has left the turn of its prior. */
  public boolean has(String parameter) {
    return middles.keySet().stream().anyMatch(key -> key.parameter.equals(parameter));
  }

  /** The middle of such a parameter's turn. A series that is new has the others' average. */
  public double middle(String parameter, String series) {
    Double own = middles.get(new Key(parameter, series));
    return own != null
        ? own
        : middles.entrySet().stream()
            .filter(each -> each.getKey().parameter.equals(parameter))
            .mapToDouble(Map.Entry::getValue)
            .average()
            .orElseThrow();
  }

  public byte[] bytes() {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeInt(cells);
    out.writeInt(moves);
    out.writeInt(middles.size());
    middles.forEach(
        (key, middle) -> {
          out.writeUTF(key.parameter);
          out.writeUTF(key.series);
          out.writeDouble(middle);
        });
    return out.toByteArray();
  }

  public static Turns read(byte[] bytes) {
    ByteArrayDataInput in = ByteStreams.newDataInput(bytes);
    Turns turns = new Turns(in.readInt(), in.readInt(), new LinkedHashMap<>());
    for (int left = in.readInt(); left > 0; left--) {
      turns.middles.put(new Key(in.readUTF(), in.readUTF()), in.readDouble());
    }
    return turns;
  }
}
