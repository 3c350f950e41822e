package org.latentforce.internal.model.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.latentforce.error.InputException;

/**
 * A grid that has a header.
 *
 * @param head its first lines, among which the header was found
 */
record Candidate(OfferedGrid offer, Header header, List<Line> head) {
  /** The grid whose header has the best evidence. */
  static Candidate choose(String source, List<OfferedGrid> grids, ReadOptions options) {
    List<Candidate> found = new ArrayList<>();
    List<InputException> faults = new ArrayList<>();
    for (OfferedGrid offer : grids) {
      List<Line> head = new ArrayList<>();
      try {
        offer.read(line -> head.add(line) && head.size() < Header.REACH);
      } catch (InputException e) {
        // The wrong delimiter may leave a quote open. If it is the right one, the fault recurs.
        if (offer.delimiter() == null) {
          throw e;
        }
        faults.add(e);
      }
      Header header = Header.find(head, options.wanted());
      if (header != null) {
        found.add(new Candidate(offer, header, head));
        if (offer.delimiter() != null && header.matches() > 1 && header.followers() > 0) {
          break;
        }
      }
    }
    if (!faults.isEmpty()
        && found.stream().allMatch(each -> each.header.matches() + each.header.followers() == 0)) {
      throw faults.get(0);
    }
    if (found.isEmpty()) {
      throw new InputException(source + ": the file is empty. It needs a header and rows of data.");
    }
    return found.get(0).offer.grid().sheet().isPresent()
        ? onlySheet(source, found, options)
        : found.stream().reduce((best, next) -> next.beats(best) ? next : best).orElseThrow();
  }

  /** Spaces also occur in titles and names, so they delimit only where nothing else fits. */
  private boolean beats(Candidate best) {
    return Header.BY_EVIDENCE.compare(header, best.header) > 0
        && (!Objects.equals(offer.delimiter(), ' ')
            || header.followers() >= best.header.followers());
  }

  /** Sheets are different tables, so a tie between them is never broken by their lengths. */
  private static Candidate onlySheet(String source, List<Candidate> found, ReadOptions options) {
    int most = found.stream().mapToInt(each -> each.header.matches()).max().orElseThrow();
    List<Candidate> best = found.stream().filter(each -> each.header.matches() == most).toList();
    return best.stream()
        .filter(each -> best.size() == 1 || each.offer.isSheet(options.earlier().sheet()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s: the table could be on any of the sheets %s. Choose one with data.sheet."
                        .formatted(
                            source,
                            OfferedGrid.sheets(best.stream().map(Candidate::offer).toList()))));
  }
}
