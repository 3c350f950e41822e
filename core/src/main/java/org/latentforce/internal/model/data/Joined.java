package org.latentforce.internal.model.data;

import java.math.BigDecimal;
import java.util.BitSet;
import org.latentforce.internal.model.table.Table;

/**
 * A table of a fit's rows and some more.
 *
 * @param settled the rows that were fitted under today's rules, and so are not doubted again
 * @param first the position of the earliest new row
 * @param last that of the latest
 */
public record Joined(Table table, BitSet settled, BigDecimal first, BigDecimal last) {}
