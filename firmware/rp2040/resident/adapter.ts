// Starts and stops the adapter that has been copied to RAM, calls its entries, and watches that it runs.
import { callAddress, synchronize } from "../../thumb/processor";
import { install, mask } from "../interrupts";
import { readRam } from "../words";
import { AdapterHeader, Entry, InterruptField, RestartCause } from "./adapter-interface";
import { AdapterState } from "./link/protocol";
import { Ram } from "./memory-map";
import { feedWatchdog } from "./watchdog";

export interface Adapter {
  state: AdapterState;
  restartCause: RestartCause;
}

export function createAdapter(): Adapter {
  return { state: AdapterState.Absent, restartCause: RestartCause.PowerOn };
}

export function headerWord(at: number): number {
  return readRam(Ram.Adapter + at);
}

function enter(entry: Entry, a: number, b: number): number {
  return callAddress(headerWord(AdapterHeader.Entries + 4 * entry), a, b, 0, 0);
}

/** Gives `otherwise` while no adapter runs. */
export function callAdapter(adapter: Adapter, entry: Entry, a: number, b: number, otherwise: number): number {
  return adapter.state === AdapterState.Running ? enter(entry, a, b) : otherwise;
}

function interruptField(index: number, field: InterruptField): number {
  return headerWord(AdapterHeader.Interrupts + (index & 0xff) * InterruptField.End + field);
}

/** Each is left masked, for the adapter to unmask. */
function installInterrupts(): void {
  for (let i = 0; i < headerWord(AdapterHeader.InterruptCount); i++)
    install(
      interruptField(i, InterruptField.Irq) & 31,
      interruptField(i, InterruptField.Priority) & 0xff,
      interruptField(i, InterruptField.Handler),
    );
}

/** It starts with flash closed to it: it bridges the till, and scans and idle pages wait. */
export function startAdapter(
  adapter: Adapter,
  settingsAddress: number,
  settingsBytes: number,
  keptNumber: number,
): void {
  installInterrupts();
  synchronize();
  enter(Entry.LoadSettings, settingsAddress, settingsBytes);
  enter(Entry.Start, keptNumber, adapter.restartCause);
  adapter.state = AdapterState.Running;
}

/** After this its RAM may be overwritten. */
export function stopAdapter(adapter: Adapter): void {
  if (adapter.state !== AdapterState.Running) return;
  adapter.state = AdapterState.Absent;
  feedWatchdog();
  enter(Entry.Stop, 0, 0);
  for (let i = 0; i < headerWord(AdapterHeader.InterruptCount); i++)
    mask(interruptField(i, InterruptField.Irq) & 31);
  synchronize();
  feedWatchdog();
}

/** Thread mode has the lowest priority. So if it gets here and all the adapter's handlers have run, nothing hangs. */
export function feedWatchdogIfAlive(adapter: Adapter): void {
  if (callAdapter(adapter, Entry.IsAlive, 0, 0, 1) !== 0) feedWatchdog();
}
