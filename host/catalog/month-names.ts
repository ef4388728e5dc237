// Reads dates such as "31-Jan-27" and "January 31, 2027", as a spreadsheet saves them.

const LANGUAGES = ["en", "de", "fr", "es", "it", "nl", "pt", "ru"];
const SHORTEST_NAME = 3;

let names: { name: string; month: number }[] | undefined;

function monthNames(): { name: string; month: number }[] {
  return LANGUAGES.flatMap((language) => {
    // With a day, Russian gives the form that a date has.
    const format = new Intl.DateTimeFormat(language, { day: "numeric", month: "long" });
    return Array.from({ length: 12 }, (_, index) => {
      const part = format.formatToParts(new Date(2001, index, 15)).find(({ type }) => type === "month")!;
      return { name: part.value.toLowerCase(), month: index + 1 };
    });
  });
}

/** Year, month and day, for each month whose name a word begins. The day stands before a year of two digits. */
export function daysWithMonthName(text: string): number[][] {
  const words = (text.toLowerCase().match(/\p{Letter}+/gu) ?? []).filter(
    (word) => word.length >= SHORTEST_NAME,
  );
  const figures = text.match(/\d+/g) ?? [];
  if (figures.length !== 2) return [];
  const [day, year] = (figures[0].length === 4 ? figures.toReversed() : figures).map(Number);
  const months = (names ??= monthNames()).filter(({ name }) => words.some((word) => name.startsWith(word)));
  return [...new Set(months.map(({ month }) => month))].map((month) => [
    year < 100 ? 2000 + year : year,
    month,
    day,
  ]);
}
