import { InvalidArgumentError, type Command } from "commander";
import iconv from "iconv-lite";
import type { Board } from "../../../boards/board";
import { BOARDS, type BoardName } from "../../../boards/index";
import { canonicalCode } from "../../catalog/codes";
import { readCatalog } from "../../catalog/file";
import { priceText, type Catalog } from "../../catalog/index";
import { formatPrice } from "../../catalog/figures";
import type { Configuration } from "../../config/configuration";
import { loadConfiguration } from "../../config/load";
import { PolebridgeError } from "../../support/errors";
import { compileFor } from "../../toolchain/images/images";
import { catalogRoom } from "../../toolchain/images/layout";
import { oneOf } from "../options";
import { printJson, printLines, warn } from "../output";
import { USUAL_BOARD, usualPriceChecker } from "../usual-price-checker";

interface Options {
  board?: BoardName;
  json?: boolean;
  encoding?: string;
  decimal?: "point" | "comma";
  sheet?: string;
}

export const EXAMPLES = [
  "catalog check examples/prices.csv --board espruino-rp2040",
  "catalog list examples/prices.csv --json",
];

function configurationFor(path: string): Configuration {
  return /\.ya?ml$/i.test(path) ? loadConfiguration(path) : usualPriceChecker(path);
}

async function read(path: string, options: Options): Promise<Catalog & { configuration: Configuration }> {
  const configuration = configurationFor(path);
  const { catalog, prices } = configuration.settings;
  if (!catalog)
    throw new PolebridgeError(
      "BAD_CONFIGURATION",
      `${path} names no price list. Add \`catalog: prices.csv\`.`,
    );
  const { board: _board, json: _json, ...overrides } = options;
  return {
    ...(await readCatalog({ ...catalog, ...overrides }, configuration.folder, prices)),
    configuration,
  };
}

function describeFit(bytes: number, board: Board): string {
  const { withUpdate, atAll } = catalogRoom(board);
  if (withUpdate === Infinity) return `It fits: ${board.title} has no limit.`;
  if (bytes <= withUpdate)
    return `It fits ${board.title} with room for an update, up to ${withUpdate} bytes.`;
  if (bytes <= atAll) return `It fits ${board.title} up to ${atAll} bytes, with no room for a safe update.`;
  throw new PolebridgeError(
    "NO_ROOM",
    `The catalogue does not fit: it takes ${bytes} bytes, and ${board.title} has room for ${atAll}. Remove products, shorten names or use a larger board.`,
  );
}

async function check(path: string, options: Options): Promise<void> {
  const { configuration, ...catalog } = await read(path, options);
  const { length } = compileFor(configuration, catalog, { onWarning: warn });
  const count = catalog.products.length;
  await printLines([`${count} product${count === 1 ? "" : "s"} in ${length} bytes.`]);
  try {
    await printLines([describeFit(length, options.board ? BOARDS[options.board] : configuration.board)]);
  } finally {
    await printLines([catalog.summary]);
  }
}

async function list(path: string, options: Options): Promise<void> {
  const { products, warnings, configuration } = await read(path, options);
  const { prices } = configuration.settings;
  warnings.forEach((warning) => warn(warning));
  if (options.json)
    return printJson({
      products: products.map(({ code, name, price, isPerWeight }) => ({
        code: canonicalCode(code),
        name,
        price: formatPrice(price, prices.decimals),
        per: isPerWeight && prices.words.weight,
      })),
    });
  await printLines(
    products.map(
      (product) =>
        `${canonicalCode(product.code).padEnd(14)} ${priceText(product, prices).padStart(9)}  ${product.name}`,
    ),
  );
}

function knownEncoding(name: string): string {
  if (!iconv.encodingExists(name)) throw new InvalidArgumentError("Name one such as cp1250 or gbk.");
  return name;
}

function defineReader(command: Command, name: string, summary: string): Command {
  return command
    .command(name)
    .description(summary)
    .argument("<file>", "a price list (CSV, TSV, xlsx or ods), or a configuration (*.yaml) that names one")
    .option("--encoding <name>", "the code page of a file that is not Unicode", knownEncoding)
    .option("--decimal <mark>", "the file's decimal mark: point or comma", oneOf(["point", "comma"]))
    .option("--sheet <name>", "the name or number of the workbook's sheet");
}

export function define(command: Command): void {
  defineReader(command, "check", "Report a price list's problems, and whether it fits the board.")
    .option("--board <name>", `default: the configuration's, or ${USUAL_BOARD}`, oneOf(Object.keys(BOARDS)))
    .action(check);
  defineReader(command, "list", "Print the products as they were understood.")
    .option("--json", "write { products: [{ code, name, price }] }")
    .action(list);
}
