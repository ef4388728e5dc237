// With `board: host` every device needs the name of its port.
import { input } from "@inquirer/prompts";
import { listCandidates } from "../devices/adapter/connect";
import { configurationOf, type Answers, type DisplayAnswer } from "./answers";

const EXAMPLE_PORT = process.platform === "win32" ? "COM3" : "/dev/ttyUSB0";

/** A port that a flag has named is not asked for. */
export async function askPorts(answers: Answers): Promise<Answers> {
  const found = (await listCandidates()).map(({ path }) => path);
  const taken: string[] = [];

  async function withPort<Device extends { port?: string }>(device: Device, title: string): Promise<Device> {
    const free = found.filter((path) => !taken.includes(path));
    const hint = free.length > 0 ? `found: ${free.join(", ")}` : `such as ${EXAMPLE_PORT}`;
    const port =
      device.port ??
      (await input({
        message: `Which serial port is ${title} on? (${hint}; empty to fill it in later)`,
        validate: (text) => !taken.includes(text.trim()) || "Another device has that port.",
      }));
    if (port.trim() === "") return device;
    taken.push(port.trim());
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
