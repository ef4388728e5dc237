// Joins the portable diagnosis to the board: its LED, its stored images, and what it keeps through a power cut.
import type { PortFaults } from "../../shared/bridge/link/port-faults";
import { addResponder } from "../../shared/bridge/link/responder";
import type { Findings } from "../../shared/detect/findings";
import {
  createDiagnosis,
  diagnose,
  logStored,
  type Diagnosis,
  type DiagnosisPlan,
} from "../../shared/diagnosis/diagnosis";
import { EventKind } from "../../shared/diagnosis/event-log";
import { createLogResponder } from "../../shared/diagnosis/log-responder";
import type { Core } from "../core";
import { openLed, setLed } from "./led";

/** In the kept number. Detection has the bits below it. */
const TILL_WAS_HEARD = 1 << 30;

/** Where an image lay when it was last attached. A new one never has the place of the one that it replaces. */
interface Attachment {
  address: number;
}

export interface BoardDiagnosis {
  readonly diagnosis: Diagnosis;
  isLedLit: boolean;
  readonly hasSigns: boolean;
  /** Whether a sign depends on the till having been heard, where detection keeps nothing that would tell. */
  readonly keepsHeard: boolean;
  readonly catalog: Attachment;
  readonly settings: Attachment;
}

export function createBoardDiagnosis(
  plan: DiagnosisPlan,
  core: Core,
  portFaults: readonly PortFaults[],
  findings: Findings,
): BoardDiagnosis {
  const diagnosis = createDiagnosis(plan, core.bridge, portFaults, findings);
  const tellsOfTill = diagnosis.signboards.some(
    ({ content }) => content.plan.showsText && content.plan.showsPos,
  );
  addResponder(core.link, createLogResponder(diagnosis));
  return {
    diagnosis,
    isLedLit: false,
    hasSigns: plan.signboards.length > 0,
    keepsHeard: tellsOfTill && !plan.till.findsLine && !plan.till.findsDialect,
    catalog: { address: 0 },
    settings: { address: 0 },
  };
}

/** Whatever was kept, by detection or here, shows that a till has been heard. */
export function startDiagnosis(board: BoardDiagnosis, keptNumber: number, restartCause: number): void {
  const diagnosis = board.diagnosis;
  diagnosis.restartCause = restartCause;
  if (diagnosis.till !== undefined) diagnosis.till.wasHeard = keptNumber !== 0;
  if (board.hasSigns) openLed();
}

/** The next firmware may have no signs, and would leave the LED as it is. */
export function stopDiagnosis(board: BoardDiagnosis): void {
  if (board.hasSigns) setLed(false);
}

/** For the worker, while flash can be read. */
export function runDiagnosis(board: BoardDiagnosis): void {
  diagnose(board.diagnosis);
  if (!board.hasSigns || board.isLedLit === board.diagnosis.isLedLit) return;
  board.isLedLit = board.diagnosis.isLedLit;
  setLed(board.isLedLit);
}

/** Its share of the kept number. It changes once in a firmware's life, at the till's first screen. */
export function keptByDiagnosis(board: BoardDiagnosis): number {
  return board.keepsHeard && board.diagnosis.till!.wasHeard ? TILL_WAS_HEARD : 0;
}

/** Both images are attached again after any update, so only one that has moved is news. */
export function noteAttached(
  board: BoardDiagnosis,
  kind: EventKind.SettingsPushed | EventKind.PricesChanged,
  address: number,
): void {
  const attachment = kind === EventKind.PricesChanged ? board.catalog : board.settings;
  if (address !== attachment.address) logStored(board.diagnosis, kind);
  attachment.address = address;
}
