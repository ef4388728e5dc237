// From settings to a configuration that is known to work on its board.
import type { Board } from "../../boards/board";
import { BOARDS } from "../../boards/index";
import { MOST_CELLS } from "../../shared/screen/screen";
import { DIALECTS } from "../dialects/index";
import { PolebridgeError } from "../support/errors";
import { parseSize, type Size } from "../support/size";
import { resolveDisplay, type ResolvedDisplay, isOnUart } from "./display";
import { tooFastBauds } from "./baud-limits";
import { misplacedInterrupts } from "./interrupts";
import { checkShape, type Problem } from "./problems";
import { fixedPos, misplacedAutos } from "./auto";
import { AUTO, type ConfiguredPos, type Settings } from "./schema";
import { fileSchema, resolveService, type ServiceSettings } from "./service-schema";
import { misplacedSigns } from "./signs";
import { checkAmounts } from "./amounts-schema";
import { checkContents } from "./contents";
import { PortAllocator, type Bus, type ConfiguredPort, type PortRequest } from "./wiring";
import { hex } from "../support/hex";

export interface Configuration {
  settings: Settings;
  service: ServiceSettings;
  board: Board;
  /** Relative paths in the settings start here. */
  folder: string;
  displays: ResolvedDisplay[];
  /** One for each UART in use. A display's has the path of that display. */
  ports: ConfiguredPort[];
  bus?: Bus;
  /** Text that the displays are about to be given, so that its characters get codes. */
  comingText?: string;
}

export function posSize(pos: ConfiguredPos): Size {
  return parseSize(DIALECTS[fixedPos(pos).dialect].fixedSize ?? pos.size);
}

export function portOfDisplay({ ports }: Configuration, index: number): number {
  return ports.findIndex(({ role, path }) => role === "display" && path[1] === index);
}

export function requireFirmware(configuration: Configuration): Configuration {
  if (configuration.board.platform !== "host") return configuration;
  throw new PolebridgeError("BAD_USAGE", "`board: host` needs no firmware. Start it with `polebridge run`.");
}

function checkPos({ pos, printer }: Settings, problems: Problem[]): void {
  if (printer && !pos)
    problems.push({ path: ["printer"], text: "needs a till to print for. Add `pos`, or remove it." });
  if (!pos) return;
  const { columns, rows } = posSize(pos);
  if (columns < 8 || columns > 40 || rows < 1 || rows > 4 || columns * rows > MOST_CELLS)
    problems.push({
      path: ["pos", "size"],
      text: `cannot be ${pos.size}. Give 8 to 40 columns x 1 to 4 rows, and ${MOST_CELLS} cells at most.`,
    });
  if (pos.attention !== undefined && (pos.dialect !== "aedex" || !/^[ -~]{2}$/.test(pos.attention)))
    problems.push({
      path: ["pos", "attention"],
      text: "must be two ASCII characters, and is for the dialect aedex only.",
    });
  if (pos.encoding !== "code-page" && DIALECTS[fixedPos(pos).dialect].glyphs)
    problems.push({
      path: ["pos", "encoding"],
      text: `does not apply to ${pos.dialect}, whose characters are fixed. Remove it.`,
    });
  if (printer && pos.baud !== AUTO && printer.baud < pos.baud)
    problems.push({
      path: ["printer", "baud"],
      text: `is below the till's ${pos.baud}, so print data would be lost. Raise it.`,
    });
}

function checkAddresses(displays: ResolvedDisplay[], problems: Problem[]): void {
  displays.forEach(({ address, i2c }, index) => {
    const first = displays.findIndex((other) => other.address === address);
    if (address === undefined || first === index) return;
    const onBus = i2c === address ? "" : ` (${hex(address)} on the bus)`;
    const text = `is ${hex(i2c!)}${onBus}, as for displays[${first}]. Give each display an address of its own.`;
    problems.push({ path: ["displays", index, "i2c"], text });
  });
}

function requestPorts({ pos, scanner, printer }: Settings, displays: ResolvedDisplay[]): PortRequest[] {
  const requests: PortRequest[] = [];
  if (pos)
    requests.push({
      ...fixedPos(pos),
      role: "pos",
      path: ["pos"],
      receives: true,
      transmits: pos.dialect === AUTO || DIALECTS[pos.dialect].answers === true,
    });
  if (scanner)
    requests.push({ ...scanner, role: "scanner", path: ["scanner"], receives: true, transmits: false });
  displays.forEach((display, index) => {
    const { settings, baud, parity, acknowledges } = display;
    if (isOnUart(display))
      requests.push({
        ...settings,
        role: "display",
        path: ["displays", index],
        baud,
        parity,
        dataBits: 8,
        receives: acknowledges,
        transmits: true,
      });
  });
  if (printer)
    requests.push({ ...printer, role: "printer", path: ["printer"], receives: false, transmits: true });
  return requests;
}

/** Returns nothing if it has added to `problems`. */
export function resolveConfiguration(
  data: unknown,
  folder: string,
  problems: Problem[],
): Configuration | undefined {
  const shaped = checkShape(fileSchema, data, problems);
  if (!shaped) return undefined;
  const { http, mqtt, ...settings } = shaped;
  const service = resolveService({ http, mqtt }, folder);
  const board = BOARDS[settings.board];
  const displays = settings.displays.map((display, index) =>
    resolveDisplay(display, ["displays", index], problems),
  );
  settings.displays = displays.map((display) => display.settings);
  checkPos(settings, problems);
  checkAddresses(displays, problems);
  checkContents(settings, problems);
  if (settings.pos) checkAmounts(settings.amounts, posSize(settings.pos), problems);
  if (settings.console && settings.board !== "espruino-esp32")
    problems.push({
      path: ["console"],
      text: `is for espruino-esp32 only: the ${board.title} has no radio. Remove it.`,
    });
  if (settings.usb && board.platform !== "rp2040")
    problems.push({ path: ["usb"], text: "is for `board: rp2040` only. Remove it." });
  problems.push(...misplacedInterrupts({ board, settings }), ...misplacedAutos(settings.pos, board));
  problems.push(...misplacedSigns(board, settings));
  const allocator = new PortAllocator(board, problems);
  const ports = allocator.connectPorts(requestPorts(settings, displays));
  problems.push(...tooFastBauds({ board, settings, ports }));
  const bus = displays.some(({ address }) => address !== undefined)
    ? allocator.connectBus(settings.i2c)
    : undefined;
  return problems.length === 0 ? { settings, service, board, folder, displays, ports, bus } : undefined;
}
