/** What text does at the end of a row, by the number that Epson gives it. */
export const enum ScrollMode {
  Overwrite = 1,
  Vertical = 2,
  Horizontal = 3,
}
