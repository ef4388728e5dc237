import { codePageGlyphs, type GlyphTable } from "../../text/characters/code-pages";
import { NATIONAL_POSITIONS, NATIONAL_SETS } from "../../text/characters/national-sets";
import type { PageNumbers } from "../../text/characters/page-numbers";
import { ASCII } from "../../text/characters/roms";
import { glyphOf } from "./cells";
import { demand } from "./rules";

/** A model's national set and code page. */
export class CharacterTables {
  private nationalSet = NATIONAL_SETS[0];
  private page: GlyphTable;

  /**
   * It starts with its maker's own page, if that has a number, and else with code page 437 if it has that.
   * The upper half of any other first page is unknown.
   */
  constructor(
    private readonly pages: PageNumbers,
    private readonly makersPage?: number,
  ) {
    const startsWith437 = makersPage === undefined && Object.values(pages).includes("cp437");
    this.page = startsWith437 ? codePageGlyphs("cp437") : ASCII;
  }

  selectPage(number: number): void {
    demand(number in this.pages || number === this.makersPage, `this unit has no code page ${number}`);
    this.page = number in this.pages ? codePageGlyphs(this.pages[number]) : ASCII;
  }

  /** By the number that Epson gives it. */
  selectNationalSet(number: number): void {
    demand(number in NATIONAL_SETS, "this unit has no such national set");
    this.nationalSet = NATIONAL_SETS[number];
  }

  characterOf(byte: number): string {
    return (
      this.nationalSet[NATIONAL_POSITIONS.indexOf(byte)] ?? glyphOf(byte < 0x80 ? ASCII : this.page, byte)
    );
  }
}
