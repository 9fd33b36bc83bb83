package dev.colophon.media.video;

import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Part;
import dev.colophon.media.Splice;
import dev.colophon.media.Window;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** Everything in a movie that points into its file, so that an edit changes no sample. */
final class Samples {
  private final List<Track> tracks = new ArrayList<>();

  /** Nothing before this place may move. */
  private final long fixedUntil;

  /**
   * Reads the tables.
   *
   * @throws BadInputException if the movie has pointers that we cannot follow
   */
  Samples(Content content, Boxes boxes, List<Part> topLevel) {
    Window in = new Window(content);
    List<Part> movies = boxes.find(topLevel, "moov");
    if (movies.size() != 1) {
      throw damaged();
    }
    List<Part> movie = boxes.inside(movies.get(0));
    refuseOtherPointers(in, boxes, topLevel);
    refuseOtherPointers(in, boxes, movie);
    for (Part track : boxes.find(movie, "trak")) {
      List<Part> inTrack = boxes.inside(track);
      refuseOtherPointers(in, boxes, inTrack);
      List<Part> media = boxes.find(inTrack, "mdia", "minf");
      refuseOtherFiles(in, boxes, boxes.find(media, "minf", "dinf", "dref"));
      for (Part table : boxes.find(media, "minf", "stbl")) {
        List<Part> inTable = boxes.inside(table);
        refuseOtherPointers(in, boxes, inTable);
        tracks.add(new Track(content, inTable));
      }
    }
    fixedUntil = new Fragments(in, boxes, movie).end(topLevel);
    if (boxes.isDamaged()) {
      throw damaged();
    }
  }

  static BadInputException damaged() {
    return BadInputException.malformed("its MP4 boxes are damaged or incomplete");
  }

  static void refuseOtherPointers(Window in, Boxes boxes, List<Part> among) {
    for (Part box : among) {
      if (box.is("saio") || box.is("cmov") || box.is("rmra") || hasItems(in, boxes, box)) {
        throw BadInputException.malformed(
            "it is encrypted, or has other offsets that cannot be followed");
      }
    }
  }

  /** A {@code meta} box has four bytes of version and flags in MP4, but not in QuickTime. */
  private static boolean hasItems(Window in, Boxes boxes, Part box) {
    if (!box.is("meta")) {
      return false;
    }
    long children = box.data() + (in.bigEndian(box.data(), 4) == 0 ? 4 : 0);
    return Part.first(boxes.between(children, box.end()), "iloc") != null;
  }

  private static void refuseOtherFiles(Window in, Boxes boxes, List<Part> references) {
    for (Part list : references) {
      for (Part entry : boxes.between(list.data() + 8, list.end())) {
        if ((in.at(entry.data() + 3) & 1) == 0) {
          throw BadInputException.malformed("its samples are in other files");
        }
      }
    }
  }

  /**
   * The tables of offsets as they must be after the edits.
   *
   * @throws BadInputException if a sample lies in what is edited, or could not move with the rest
   */
  List<Splice.Patch> movedBy(List<Edit> edits) {
    for (Edit edit : edits) {
      if (edit.from() < fixedUntil) {
        throw BadInputException.malformed("its fragments would move");
      }
    }
    List<Splice.Patch> tables = new ArrayList<>();
    for (Track track : tracks) {
      if (track.isMovedBy(edits)) {
        tables.add(track.offsetsAfter(edits));
      }
    }
    return tables;
  }
}
