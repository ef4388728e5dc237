// What callers last asked of each display, so that it is shown again after a replug or a reload.
import type { DisplayStatus } from "../devices/adapter/status-types";
import type { Message } from "./message";

export interface Standing {
  /** Nothing where the text was taken down. */
  readonly message: Message | undefined;
  readonly endsAtMs: number;
  isDelivered: boolean;
}

export class StandingMessages {
  private readonly byDisplay = new Map<number, Standing>();

  set(displays: number[], message: Message | undefined): Standing {
    const endsAtMs = message?.seconds ? performance.now() + 1000 * message.seconds : Infinity;
    const standing = { message, endsAtMs, isDelivered: false };
    for (const display of displays) this.byDisplay.set(display, standing);
    return standing;
  }

  isStanding(display: number, standing: Standing): boolean {
    return this.byDisplay.get(display) === standing;
  }

  /** Call it before asking for the status. What it gives forgets the messages that had given way by then. */
  watch(): (displays: DisplayStatus[]) => void {
    const delivered = [...this.byDisplay].filter(([, { isDelivered }]) => isDelivered);
    return (displays) => {
      for (const [display, standing] of delivered)
        if (displays[display]?.showing !== "text" && this.isStanding(display, standing))
          this.byDisplay.delete(display);
    };
  }

  /** For each display that shows nothing newer, its message with the time that it has left, or nothing. */
  toRestore(displays: DisplayStatus[]): [display: number, message: Message | undefined][] {
    return [...this.byDisplay].flatMap(([display, standing]) => {
      standing.isDelivered = true;
      if (!["idle", "text"].includes(displays[display]?.showing)) return [];
      const leftSeconds = Math.ceil((standing.endsAtMs - performance.now()) / 1000);
      const seconds = leftSeconds === Infinity ? 0 : leftSeconds;
      const message =
        standing.message && leftSeconds > 0 ? { ...standing.message, display, seconds } : undefined;
      return [[display, message]];
    });
  }
}
