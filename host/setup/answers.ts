// What `init` needs to know, and the settings that follow from it.
import { checkBoardLimits } from "../config/board-limits";
import { configure } from "../config/load";
import type { Configuration } from "../config/configuration";
import { nameOf, type Path } from "../config/problems";
import { AUTO, CONFIGURATION_VERSION } from "../config/schema";
import { USB_PORT } from "../config/wiring";
import { DIALECTS } from "../dialects/index";
import { formatSize } from "../support/size";
import { fixedPos } from "../config/auto";

export const RECOMMENDED_BOARD = "rp2040";
export const CATALOG_NAME = "prices.csv";

export interface DisplayAnswer {
  type: string;
  size?: string;
  i2c?: number;
  port?: string;
}

export interface Inputs {
  pos?: object;
  scanner?: object;
}

export interface Answers extends Inputs {
  board: string;
  displays: DisplayAnswer[];
  /** With `board: host`: the I2C device. */
  bus?: string;
}

/** Throws unless the board can do it all. */
export function configurationOf({ board, pos, scanner, displays }: Answers): Configuration {
  const configuration = configure({ board, pos, scanner, catalog: scanner && CATALOG_NAME, displays });
  checkBoardLimits(configuration);
  return configuration;
}

/** Whether a device still needs the name of its serial port. Only `board: host` has no default ports. */
export function lacksPorts(answers: Answers): boolean {
  return configurationOf(answers).ports.some(({ name }) => name === "");
}

/** The settings that keep the port at this path off a default pin that has a second job. */
function betterPinsOf({ board, ports }: Configuration, path: Path): object {
  const { tx = "", rx = "" } = ports.find((port) => nameOf(port.path) === nameOf(path)) ?? {};
  const better = { tx: board.betterThanDefault?.[tx], rx: board.betterThanDefault?.[rx] };
  return Object.fromEntries(Object.entries(better).filter(([, pin]) => pin !== undefined));
}

/** The section `i2c`, or nothing if the default will do. */
function betterBusOf({ board, bus }: Configuration): object | undefined {
  const better = bus && board.betterThanDefault?.[bus.name];
  return better === undefined ? undefined : { bus: better };
}

function isTillOnUsb({ pos }: Inputs): boolean {
  return pos !== undefined && "port" in pos && String(pos.port).toUpperCase() === USB_PORT;
}

/** What nobody has answered is left for the adapter to find, on the board that can. USB has no baud rate. */
function unknownsOf(answers: Answers): object {
  if (answers.board !== RECOMMENDED_BOARD) return {};
  return isTillOnUsb(answers) ? { dialect: AUTO } : { dialect: AUTO, baud: AUTO };
}

function withUsualSettings(answers: Answers): Answers {
  const { pos } = configurationOf(answers).settings;
  if (!pos) return answers;
  const answered = Object.entries(answers.pos!).filter(([, value]) => value !== undefined);
  const chosen: { baud?: unknown } = { ...unknownsOf(answers), ...Object.fromEntries(answered) };
  const { parity, ...usual } = DIALECTS[fixedPos(pos).dialect].usualSettings ?? {};
  // `baud: auto` finds the parity too.
  const usualParity = parity && chosen.baud !== AUTO && { parity };
  return { ...answers, pos: { ...usual, ...usualParity, ...chosen } };
}

/** The answers, with the defaults that a newcomer is likeliest to change spelled out. */
export function settingsOf(given: Answers): object {
  const answers = withUsualSettings(given);
  const configuration = configurationOf(answers);
  const { settings, displays } = configuration;
  const pinsAt = (...path: Path): object => betterPinsOf(configuration, path);
  // A computer has no default ports, so an empty `port:` shows the user where to name one.
  const unnamedPort = settings.board === "host" ? null : undefined;
  const { pos, scanner } = settings;
  const usualKeys = isTillOnUsb(answers) ? ["dialect", "size"] : ["dialect", "size", "baud"];
  const posKeys = [...usualKeys, ...Object.keys(answers.pos ?? {})] as (keyof typeof pos)[];
  return {
    version: CONFIGURATION_VERSION,
    board: settings.board,
    pos: pos && {
      ...Object.fromEntries(posKeys.map((key) => [key, pos[key]])),
      port: pos.port ?? unnamedPort,
      ...pinsAt("pos"),
    },
    scanner: scanner && { baud: scanner.baud, port: scanner.port ?? unnamedPort, ...pinsAt("scanner") },
    catalog: settings.catalog && { file: settings.catalog.file, shrink: "refuse" },
    i2c: answers.bus ? { bus: answers.bus } : betterBusOf(configuration),
    displays: displays.map((display, index) => ({
      type: display.type,
      size: formatSize(display),
      ...(display.i2c === undefined
        ? { baud: display.baud, port: display.settings.port ?? unnamedPort }
        : { i2c: display.i2c }),
      ...pinsAt("displays", index),
    })),
  };
}
