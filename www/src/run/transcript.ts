// The latest part of a program's output.

export type Stream = "stdout" | "stderr" | "stdin";

export interface Piece {
  stream: Stream;
  text: string;
}

export interface Excerpt {
  pieces: Piece[];
  /** How many characters came before the pieces. */
  dropped: number;
}

const maxCharacters = 200_000;
/** Each piece becomes an element, and a program may change streams at every byte. */
const maxPieces = 2_000;

export class Transcript {
  private pieces: Piece[] = [];
  private kept = 0;
  private total = 0;

  add(stream: Stream, text: string): void {
    const last = this.pieces.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.pieces.push({ stream, text });
    this.kept += text.length;
    this.total += text.length;
    // Trimming only at twice the limit keeps the cost of a write constant.
    if (this.kept > 2 * maxCharacters || this.pieces.length > 2 * maxPieces) {
      const { pieces, dropped } = this.tail();
      this.pieces = pieces;
      this.kept = this.total - dropped;
    }
  }

  addExcerpt({ pieces, dropped }: Excerpt): void {
    if (dropped > 0) {
      this.pieces = [];
      this.kept = 0;
      this.total += dropped;
    }
    for (const { stream, text } of pieces) this.add(stream, text);
  }

  tail(characters = maxCharacters): Excerpt {
    const pieces: Piece[] = [];
    let room = characters;
    for (const { stream, text } of this.pieces.slice(-maxPieces).reverse()) {
      if (room === 0) break;
      pieces.push({ stream, text: text.slice(-room) });
      room -= Math.min(room, text.length);
    }
    return { pieces: pieces.reverse(), dropped: this.total - (characters - room) };
  }
}
