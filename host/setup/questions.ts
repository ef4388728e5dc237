// Asks for whatever the flags left open, and offers only what the board can do.
import { confirm, input, select } from "@inquirer/prompts";
import { BOARDS } from "../../boards/index";
import { AUTO } from "../config/schema";
import { keysOf } from "../support/fields";
import { DIALECTS } from "../dialects/index";
import { PolebridgeError } from "../support/errors";
import { configurationOf, type Answers, type DisplayAnswer, type Inputs } from "./answers";
import { DISPLAYS, DISPLAY_TYPES, typesWhere, type DisplayType } from "../displays/index";
import { listCandidates } from "../devices/adapter/candidates";
import { portKey } from "../support/port-name";
import { hex } from "../support/hex";

const BAUDS = [9600, 2400, 4800, 19200, 38400, 57600, 115200];
const POS_SIZES = ["20x2", "16x2", "20x4", "40x2"];
const EXAMPLE_PORT = process.platform === "win32" ? "COM3" : "/dev/ttyUSB0";
const TILL_ON_USB = { port: "usb" };
const NO_PORT = "(the board has no port left for it)";

/** Enough for all displays and all dialects, since nothing shows that a list goes on. */
const ROWS_IN_VIEW = 16;

interface Choice<Value> {
  name: string;
  value: Value;
  disabled?: string | false;
}

async function choose<Value>(message: string, choices: Choice<Value>[]): Promise<Value> {
  if (choices.length === 1) return choices[0].value;
  return select({ message, choices, pageSize: ROWS_IN_VIEW, loop: false });
}

function plain<Value>(values: readonly Value[]): Choice<Value>[] {
  return values.map((value) => ({ name: String(value), value }));
}

function titled<Table extends Record<string, { title: string }>>(
  table: Table,
): Choice<keyof Table & string>[] {
  return keysOf(table).map((value) => ({ name: `${table[value].title} (${value})`, value }));
}

function fits(answers: Answers): boolean {
  try {
    return Boolean(configurationOf(answers));
  } catch (error) {
    if (error instanceof PolebridgeError) return false;
    throw error;
  }
}

/** `fitsWith` says whether the board takes these settings of the till. */
async function askTill(fitsWith: (pos: object) => boolean): Promise<object> {
  const cables: Choice<object>[] = [
    { name: "A serial cable (RS-232)", value: {}, disabled: !fitsWith({}) && NO_PORT },
    { name: "A USB cable", value: TILL_ON_USB },
  ];
  const cable = fitsWith(TILL_ON_USB)
    ? await choose("How does the till connect to the adapter?", cables)
    : {};
  const canFind = fitsWith({ ...cable, dialect: AUTO });
  const orUnknown = <Value>(choices: Choice<Value>[]): Choice<Value | typeof AUTO>[] =>
    canFind ? [{ name: "I don't know: find it automatically", value: AUTO }, ...choices] : choices;
  const dialect = await choose(
    `Which language (emulation or command set) does the till speak?${canFind ? "" : " `polebridge detect` can tell."}`,
    orUnknown(titled(DIALECTS)),
  );
  const fixedSize = dialect === AUTO ? undefined : DIALECTS[dialect].fixedSize;
  const size = await choose(
    `Which size of display is the till set to? Most tills use ${POS_SIZES[0]}.`,
    plain(fixedSize ? [fixedSize] : POS_SIZES),
  );
  if (cable === TILL_ON_USB) return { dialect, size, ...cable };
  return { dialect, size, baud: await choose("The till's baud rate?", orUnknown(plain(BAUDS))) };
}

async function askInputs(board: string, displays: DisplayAnswer[]): Promise<Inputs> {
  const kinds: Choice<Inputs>[] = [
    { name: "A till", value: { pos: {} } },
    { name: "A barcode scanner, as a price checker", value: { scanner: {} } },
    { name: "Both", value: { pos: {}, scanner: {} } },
    { name: "Neither: it shows messages from a computer", value: {} },
  ];
  // A computer would take "usb" for the name of a serial port.
  const fitsWith = (inputs: Inputs): boolean =>
    !(board === "host" && inputs.pos === TILL_ON_USB) && fits({ board, displays, ...inputs });
  const canFit = ({ pos, scanner }: Inputs): boolean =>
    fitsWith({ pos, scanner }) || fitsWith({ pos: pos && TILL_ON_USB, scanner });
  const { pos, scanner } = await choose(
    "What is the input?",
    kinds.map((kind) => ({ ...kind, disabled: !canFit(kind.value) && NO_PORT })),
  );
  return {
    pos: pos && (await askTill((till) => fitsWith({ pos: till, scanner }))),
    scanner: scanner && { baud: await choose("The scanner's baud rate?", plain(BAUDS)) },
  };
}

function busPlacesOf(type: DisplayType): Choice<DisplayAnswer>[] {
  const { bus } = DISPLAYS[type];
  if (!bus) return [];
  return bus.addresses.map((address) => ({
    name: `I2C at ${hex(bus.settingOf(address))} (${bus.strapping(address)})`,
    value: { type, i2c: bus.settingOf(address) },
  }));
}

/** It needs no UART, so it tells whether the inputs alone fit the board. */
const BUS_DISPLAY = busPlacesOf(typesWhere(({ bus }) => bus)[0])[0].value;

/** The ways in which one more display of this type can be connected. */
function placesFor(type: DisplayType, answers: Answers): Choice<DisplayAnswer>[] {
  const onUart = DISPLAYS[type].facts.bauds.length > 0 ? [{ name: "RS-232", value: { type } }] : [];
  return [...busPlacesOf(type), ...onUart].filter(({ value }) =>
    fits({ ...answers, displays: [...answers.displays, value] }),
  );
}

async function askDisplay(answers: Answers): Promise<DisplayAnswer> {
  const type = await choose(
    "Which display?",
    DISPLAY_TYPES.map((value) => ({
      name: `${DISPLAYS[value].facts.title} (${value})`,
      value,
      disabled: placesFor(value, answers).length === 0 && NO_PORT,
    })),
  );
  const size = await choose("Its size, as columns x rows?", plain(DISPLAYS[type].facts.sizes));
  return { ...(await choose("How is it connected?", placesFor(type, answers))), size };
}

async function askDisplays(earlier: Omit<Answers, "displays">): Promise<DisplayAnswer[]> {
  const answers: Answers = { ...earlier, displays: [] };
  const hasRoom = (): boolean => DISPLAY_TYPES.some((type) => placesFor(type, answers).length > 0);
  do answers.displays.push(await askDisplay(answers));
  while (hasRoom() && (await confirm({ message: "Add another display?", default: false })));
  return answers.displays;
}

/** With `board: host` every device needs the name of its port. A port that a flag has named is not asked for. */
export async function askPorts(answers: Answers): Promise<Answers> {
  const found = (await listCandidates()).map(({ path }) => path);
  const taken: string[] = [];

  async function withPort<Device extends { port?: string }>(device: Device, title: string): Promise<Device> {
    const free = found.filter((path) => !taken.includes(portKey(path)));
    const hint = free.length > 0 ? `found: ${free.join(", ")}` : `such as ${EXAMPLE_PORT}`;
    const port =
      device.port ??
      (await input({
        message: `Which serial port is ${title} on? (${hint}; empty to fill it in later)`,
        validate: (text) => !taken.includes(portKey(text.trim())) || "Another device has that port.",
      }));
    if (port.trim() === "") return device;
    taken.push(portKey(port.trim()));
    return { ...device, port: port.trim() };
  }

  const pos = answers.pos && (await withPort(answers.pos, "the till"));
  const scanner = answers.scanner && (await withPort(answers.scanner, "the scanner"));
  const displays: DisplayAnswer[] = [];
  const configuration = configurationOf(answers);
  for (const [index, { address, facts }] of configuration.displays.entries()) {
    const display = answers.displays[index];
    displays.push(address === undefined ? await withPort(display, `the ${facts.title}`) : display);
  }
  const bus =
    configuration.bus && (await input({ message: "Which I2C bus?", default: configuration.bus.name }));
  return { ...answers, pos, scanner, displays, bus };
}

export async function askAnswers({ pos, scanner, ...given }: Partial<Answers>): Promise<Answers> {
  const board = given.board ?? (await choose("Which board?", titled(BOARDS)));
  const displays = given.displays ?? [BUS_DISPLAY];
  // Flags that cannot work are refused before any question depends on them.
  configurationOf({ board, pos, scanner, displays });
  const inputs = pos || scanner ? { pos, scanner } : await askInputs(board, displays);
  const answers = { board, ...inputs, displays: given.displays ?? (await askDisplays({ board, ...inputs })) };
  return board === "host" ? askPorts(answers) : answers;
}

export function askToReplace(path: string): Promise<boolean> {
  return confirm({ message: `${path} exists. Replace it?`, default: false });
}
