package org.latentforce.internal.model.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What is said of how a file was saved. Whatever is null is not said.
 *
 * @param delimiter a space stands for any run of spaces
 * @param decimal a point or a comma
 */
public record Form(
    @Nullable String sheet,
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable Charset encoding) {
  public static final Form UNKNOWN = new Form(null, null, null, null);

  /**
   * What this form's decimal mark says of a further file whose cells prove none. That the other
   * mark separates thousands is believed only of a file in the same form.
   *
   * @param found the further file's delimiter, or null for a workbook
   */
  @Nullable NumberStyle styleFor(@Nullable Character found) {
    if (decimal == null) {
      return null;
    }
    Character usual =
        delimiter != null ? delimiter : decimal == ',' ? (Character) ';' : (Character) ',';
    if (usual.equals(found)) {
      return new NumberStyle(decimal, true);
    }
    return delimiter != null || decimal.equals(found) ? null : new NumberStyle(decimal, false);
  }
}
