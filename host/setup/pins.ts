// Pins that have a second job on their board, and the better ones that a new configuration gets.
import type { Configuration } from "../config/configuration";
import { nameOf, type Path } from "../config/problems";

interface UsedPin {
  pin: string | undefined;
  /** The setting that chooses it. */
  path: Path;
  isWired: boolean;
}

function usedPinsOf({ ports, bus }: Configuration): UsedPin[] {
  return [
    ...ports.flatMap(({ path, tx, rx, transmits, receives }) => [
      { pin: tx, path: [...path, "tx"], isWired: transmits },
      { pin: rx, path: [...path, "rx"], isWired: receives },
    ]),
    { pin: bus?.scl, path: ["i2c", "scl"], isWired: true },
    { pin: bus?.sda, path: ["i2c", "sda"], isWired: true },
  ];
}

export function pinWarningsOf(configuration: Configuration): string[] {
  const { pinCautions = [], betterThanDefault = {} } = configuration.board;
  const used = usedPinsOf(configuration);
  return used.flatMap(({ pin = "", path, isWired }) => {
    const caution = pinCautions.find(
      ({ pins, when }) => pins.includes(pin) && (isWired || when === "set up"),
    );
    const better = betterThanDefault[pin];
    const isFree = better !== undefined && !used.some((other) => other.pin === better);
    const remedy = isFree ? ` To avoid it, set ${nameOf(path)} to ${better}.` : "";
    return caution ? [`${pin} ${caution.text}${remedy}`] : [];
  });
}

/** The settings to add to the port at this path. */
export function betterPinsOf({ board, ports }: Configuration, path: Path): object {
  const { tx = "", rx = "" } = ports.find((port) => nameOf(port.path) === nameOf(path)) ?? {};
  const better = { tx: board.betterThanDefault?.[tx], rx: board.betterThanDefault?.[rx] };
  return Object.fromEntries(Object.entries(better).filter(([, pin]) => pin !== undefined));
}

/** The section `i2c`, or nothing if the default will do. */
export function betterBusOf({ board, bus }: Configuration): object | undefined {
  const better = bus && board.betterThanDefault?.[bus.name];
  return better === undefined ? undefined : { bus: better };
}
