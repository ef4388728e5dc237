// Which inputs and pages each display gets.
import { catalogKey } from "../catalog/index";
import { messageOf } from "../support/errors";
import type { Size } from "../support/size";
import type { ResolvedDisplay } from "./display";
import type { Path, Problem } from "./problems";
import type { Settings } from "./schema";
import type { PageSetting } from "./content-schema";

export function follows({ settings }: ResolvedDisplay, input: "pos" | "scans"): boolean {
  return settings.shows?.includes(input) ?? settings.pages === undefined;
}

/** The size for which text is laid out. A display of digits picks its amount from an ordinary screen. */
export function canvasOf({ facts, columns, rows }: ResolvedDisplay): Size {
  return facts.text ? { columns, rows } : { columns: 20, rows: 2 };
}

export function isProductPage(page: PageSetting): page is { product: string } {
  return typeof page === "object" && "product" in page;
}

/** A display of digits is given no messages: it would show any amount in them as if it were due. */
export function pagesOf(display: ResolvedDisplay, { idle, pos, scanner, prices }: Settings): PageSetting[] {
  if (display.settings.pages || !display.facts.text) return display.settings.pages ?? [];
  const prompts = scanner && follows(display, "scans") && !(pos && follows(display, "pos"));
  return idle.messages.length === 0 && prompts ? [prices.words.prompt] : idle.messages;
}

function checkPages(pages: PageSetting[], path: Path, settings: Settings, problems: Problem[]): void {
  pages.forEach((page, index) => {
    if (!isProductPage(page)) return;
    const report = (text: string): number => problems.push({ path: [...path, index, "product"], text });
    if (!settings.catalog) report("needs a price list. Add `catalog: prices.csv`.");
    try {
      catalogKey(page.product);
    } catch (error) {
      report(`is no product's code: ${messageOf(error)}`);
    }
  });
}

export function checkContents(settings: Settings, problems: Problem[]): void {
  if (settings.scanner && !settings.catalog)
    problems.push({ path: ["scanner"], text: "needs a price list. Add `catalog: prices.csv`." });
  checkPages(settings.idle.messages, ["idle", "messages"], settings, problems);
  settings.displays.forEach(({ shows = [], pages = [] }, index) => {
    checkPages(pages, ["displays", index, "pages"], settings, problems);
    for (const [input, key] of [
      ["pos", "pos"],
      ["scans", "scanner"],
    ] as const)
      if (shows.includes(input) && !settings[key])
        problems.push({
          path: ["displays", index, "shows"],
          text: `names ${input}, but there is no \`${key}\`. Add one, or remove it here.`,
        });
  });
}
